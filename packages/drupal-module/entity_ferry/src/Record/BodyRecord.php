<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Record;

/**
 * What the module noted about a file's body.
 */
final class BodyRecord {

  /**
   * Constructs the note.
   *
   * @param string $askedUri
   *   The URI that Ferry asked for.
   * @param string $uri
   *   The URI that the file got.
   * @param string|null $sha256
   *   The body's hash, or NULL if Ferry has never had the body.
   * @param int $size
   *   The body's size.
   * @param int $modified
   *   When it was last modified.
   * @param bool $written
   *   FALSE if it is the site's own, and only equal to Ferry's.
   */
  public function __construct(
    public readonly string $askedUri,
    public readonly string $uri,
    public readonly ?string $sha256,
    public readonly int $size,
    public readonly int $modified,
    public readonly bool $written,
  ) {}

}
