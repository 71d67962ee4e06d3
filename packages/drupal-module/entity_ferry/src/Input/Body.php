<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

/**
 * The body of a file: its hash and size, and its bytes if they came inline.
 *
 * A body that a rollback brings back has the URI of its kept copy.
 */
final class Body {

  public function __construct(
    public readonly string $sha256,
    public readonly int $size,
    public readonly ?string $bytes = NULL,
    public readonly ?string $keptAt = NULL,
  ) {}

}
