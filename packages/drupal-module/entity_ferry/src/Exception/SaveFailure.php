<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Exception;

/**
 * The failure of one entity, with the code that Ferry acts on.
 */
final class SaveFailure extends \RuntimeException {

  public function __construct(public readonly string $reason, string $message) {
    parent::__construct($message);
  }

  /**
   * Makes the failure for something that a rule of the module forbids.
   */
  public static function refused(string $message): self {
    return new self('refused', $message);
  }

  /**
   * Makes the failure for a deletion that would harm something else.
   */
  public static function inUse(string $type_id, int|string $id): self {
    return new self('in_use', "The site's $type_id $id depends on it.");
  }

}
