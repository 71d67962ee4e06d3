<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Input\Body;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Record\BodyRecord;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\file\FileInterface;

/**
 * Chooses a file's URI so that no body of the site's own is overwritten.
 */
final class BodyPlanner {

  private const MAX_NAMES = 1000;

  public function __construct(
    private readonly Bodies $bodies,
    private readonly RecordStore $records,
    private readonly UriRules $rules,
  ) {}

  /**
   * Names the lock that a URI shares with all its numbered forms.
   */
  public static function lockName(string $uri): string {
    return 'file:' . mb_strtolower(preg_replace('/_\d+/', '', $uri));
  }

  /**
   * Plans where a file goes. It writes nothing.
   */
  public function plan(EntitySave $save, ?FileInterface $stored, ?BodyRecord $known): Placement {
    $uuid = $save->values->uuid;
    $old = $stored?->getFileUri();
    $asked = $save->values->items('uri')[0]['value'] ?? $known->askedUri ?? $old ?? throw new InvalidInput('A file needs a uri.');
    $old_sha256 = $old === NULL ? NULL : $this->bodies->sha256($old, $known);
    $stays = $old === $asked || ($known?->askedUri === $asked && $known->uri === $old);
    $is_known = $old_sha256 !== NULL && $known?->sha256 === $old_sha256 && $known->uri === $old;
    $is_ours = $is_known && $known->written;

    $body = $save->body;
    if (!$body && $old_sha256 !== NULL && ($is_known || !$stays)) {
      $body = new Body($old_sha256, (int) filesize($old));
    }
    if ($stays && (!$body || $body->sha256 === $old_sha256)) {
      return new Placement($asked, $old, $body, FALSE, $is_ours, $old, $old_sha256, FALSE);
    }
    $this->rules->checkUri($asked);
    $is_spare = $is_ours && !$this->bodies->otherFiles($old, $uuid);
    if ($stays && ($old_sha256 === NULL || $is_spare)) {
      return new Placement($asked, $old, $body, TRUE, TRUE, $old, $old_sha256, FALSE);
    }
    $uri = $this->freeUri($asked, $body, $uuid);
    $write = $body && !file_exists($uri);
    $written = $write || ($body && $this->ferryWrote($uri, $body));
    return new Placement($asked, $uri, $body, $write, $written, $old, $old_sha256, $is_spare && $uri !== $old);
  }

  /**
   * Returns the URI or its first numbered form that is free or has this body.
   */
  private function freeUri(string $asked, ?Body $body, string $uuid): string {
    for ($number = -1; $number < self::MAX_NAMES; $number++) {
      $uri = $number < 0 ? $asked : preg_replace('~(\.[^./]*)?$~D', "_$number\$1", $asked, 1);
      if (mb_strlen($uri) <= UriRules::MAX_LENGTH && $this->isFree($uri, $body, $uuid)) {
        return $uri;
      }
    }
    throw SaveFailure::refused("The site has another file at $asked, and no free name was found beside it.");
  }

  /**
   * Tells whether a file can have a URI without harm to another.
   */
  private function isFree(string $uri, ?Body $body, string $uuid): bool {
    if ($body && file_exists($uri)) {
      return $this->bodies->holds($uri, $body);
    }
    // Without a body there is no proof that a file there is the same one. It
    // could be a private file, which the new entity would give away.
    $others = $this->bodies->otherFiles($uri, $uuid);
    $records = array_filter($this->records->loadMultiple('file', $others), static fn ($record): bool => $record->body?->askedUri === $uri);
    return count($records) === count($others) && ($others || !file_exists($uri));
  }

  /**
   * Tells whether Ferry wrote the body at a URI, for another file entity.
   */
  private function ferryWrote(string $uri, Body $body): bool {
    $is_it = static fn (BodyRecord $known): bool => $known->written && $known->uri === $uri;
    return (bool) array_filter($this->records->bodies($body->sha256), $is_it);
  }

}
