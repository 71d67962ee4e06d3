<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

/**
 * What holds for all entities of one request to save, remove or undo.
 */
final class SaveOptions {

  private function __construct(
    public readonly string $push,
    public readonly string $undoLog,
    public readonly bool $strict,
    public readonly bool $dryRun,
    private readonly bool $isRollback,
  ) {}

  /**
   * Reads the push and its undo log from a request.
   */
  public static function of(JsonObject $json, bool $strict = FALSE, bool $dry_run = FALSE, bool $is_rollback = FALSE): self {
    return new self($json->identifier('push'), $json->identifier($json->has('undoLog') ? 'undoLog' : 'push'), $strict, $dry_run, $is_rollback);
  }

  /**
   * Returns the log message for a revision.
   */
  public function revisionLog(): string {
    return $this->isRollback ? "Entity Ferry, rollback of push $this->push" : "Entity Ferry, push $this->push";
  }

}
