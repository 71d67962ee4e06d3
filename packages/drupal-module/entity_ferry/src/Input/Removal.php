<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

/**
 * One entity to unpublish or delete.
 */
final class Removal {

  /**
   * Constructs the removal.
   *
   * @param string $entityType
   *   The entity type.
   * @param string $uuid
   *   The UUID.
   * @param bool $deletes
   *   Whether to delete it, or else to unpublish it.
   * @param bool $overwrite
   *   Whether to remove it in spite of a conflict.
   * @param string|null $seen
   *   The fingerprint of the only conflict that may be overwritten.
   * @param bool $unlessUsed
   *   Whether it stays while any content shows it.
   */
  public function __construct(
    public readonly string $entityType,
    public readonly string $uuid,
    public readonly bool $deletes,
    public readonly bool $overwrite,
    public readonly ?string $seen,
    public readonly bool $unlessUsed,
  ) {}

}
