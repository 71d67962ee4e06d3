<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\Input\Body;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\file\FileInterface;

/**
 * Tells which body is at a URI, and which file entities use it.
 */
final class Bodies {

  /**
   * Up to this size a body is hashed even if it looks untouched.
   */
  private const ALWAYS_HASH_BYTES = 64 * 1024;

  public function __construct(private readonly EntityTypeManagerInterface $entityTypes) {}

  /**
   * Returns the hash of the body at a URI, or NULL if there is none.
   *
   * A large body with the size and time that are on record is not read again.
   */
  public function sha256(string $uri, ?BodyRecord $known = NULL): ?string {
    clearstatcache();
    if (!@is_file($uri)) {
      return NULL;
    }
    $untouched = $known?->sha256 !== NULL && $known->uri === $uri && $known->size > self::ALWAYS_HASH_BYTES
      && filesize($uri) === $known->size && filemtime($uri) === $known->modified;
    return $untouched ? $known->sha256 : (@hash_file('sha256', $uri) ?: 'unreadable');
  }

  /**
   * Tells whether a URI holds a certain body.
   */
  public function holds(string $uri, Body $body, ?BodyRecord $known = NULL): bool {
    clearstatcache();
    return @is_file($uri) && filesize($uri) === $body->size && $this->sha256($uri, $known) === $body->sha256;
  }

  /**
   * Loads the file entities at a URI, but for the one with a certain UUID.
   *
   * @phpstan-return \Drupal\file\FileInterface[]
   */
  public function otherFiles(string $uri, string $uuid): array {
    $files = $this->entityTypes->getStorage('file')->loadByProperties(['uri' => $uri]);
    return array_filter($files, static fn ($file): bool => $file->uuid() !== $uuid);
  }

  /**
   * Tells whether a file's body is one that Ferry wrote, and no other file uses.
   */
  public function isSpare(FileInterface $file, ?BodyRecord $known): bool {
    $uri = $file->getFileUri();
    return $known?->written && $known->uri === $uri && $this->sha256($uri, $known) === $known->sha256 && !$this->otherFiles($uri, $file->uuid());
  }

}
