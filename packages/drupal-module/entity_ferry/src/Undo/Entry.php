<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Undo;

/**
 * What one push did to one entity. Its members are the undo table's columns.
 */
final class Entry {

  /**
   * Constructs an entry.
   *
   * @param string $log
   *   The undo log.
   * @param string $push
   *   The push.
   * @param string $entityType
   *   The entity type.
   * @param string $uuid
   *   The UUID.
   * @param string $action
   *   What the push did first: created, updated, unpublished or deleted.
   * @param array<string, mixed>|null $snapshot
   *   The entity before that, as Snapshots takes it, unless it was created.
   * @param array<array<string, array<array<string, mixed>>>> $redirects
   *   The values of the redirects that were deleted on the way.
   * @param int $id
   *   The entity's ID.
   * @param string $state
   *   The entity's state after the push, or "" if the push deleted it.
   * @param bool $undone
   *   Whether it has been rolled back.
   * @param int|null $seq
   *   Its place in the table, once it is stored.
   */
  public function __construct(
    public readonly string $log,
    public readonly string $push,
    public readonly string $entityType,
    public readonly string $uuid,
    public readonly string $action,
    public readonly ?array $snapshot,
    public array $redirects = [],
    public int $id = 0,
    public string $state = '',
    public readonly bool $undone = FALSE,
    public readonly ?int $seq = NULL,
  ) {}

}
