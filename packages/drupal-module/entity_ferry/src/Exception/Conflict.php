<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Exception;

/**
 * A conflict that was found after a write, and so must roll the save back.
 */
final class Conflict extends \RuntimeException {

  /**
   * Constructs the exception.
   *
   * @param array<string, mixed> $result
   *   The answer for the entity.
   */
  public function __construct(public readonly array $result) {
    parent::__construct('The entity is in conflict.');
  }

}
