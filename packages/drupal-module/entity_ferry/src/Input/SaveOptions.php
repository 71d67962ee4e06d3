<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

/**
 * What holds for all entities of one request to save.
 */
final class SaveOptions {

  public function __construct(
    public readonly string $push,
    public readonly bool $strict,
    public readonly bool $dryRun,
  ) {}

}
