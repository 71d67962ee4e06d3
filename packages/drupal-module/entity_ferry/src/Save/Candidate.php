<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\Input\EntityValues;

/**
 * An entity or part as it would be saved, beside what is stored.
 */
final class Candidate {

  /**
   * Each field that differs: its language, name, stored and incoming items.
   *
   * A side that lacks the translation has NULL for its items.
   *
   * @var array<array{string, string, ?array<array<string, mixed>>, ?array<array<string, mixed>>}>
   */
  public array $differences = [];

  /**
   * Each item that holds a part: the field's name, the item and the part.
   *
   * @var array<array{string, \Drupal\Core\Field\FieldItemInterface, self}>
   */
  public array $partItems = [];

  /**
   * Whether one of those parts must be saved.
   */
  public bool $holdsChange = FALSE;

  /**
   * Whether it is a part that belongs to another entity, and needs a revision here.
   */
  public bool $isBorrowed = FALSE;

  /**
   * Whether a rollback is bringing its old values and aliases back.
   */
  public bool $isRestored = FALSE;

  /**
   * The fields that keep what they have, by language code and then by name.
   *
   * @var array<string, array<string, true>>
   */
  public array $refused = [];

  /**
   * The aliases that it gets, by language code.
   *
   * @var array<string, string>
   */
  public array $aliases = [];

  /**
   * A warning for each thing that was sent and cannot be saved.
   *
   * @var string[]
   */
  public array $shortfalls = [];

  public function __construct(
    public readonly EntityValues $values,
    public readonly ?ContentEntityInterface $stored,
    public readonly ContentEntityInterface $entity,
  ) {}

  /**
   * Returns what saving it amounts to: created, updated or unchanged.
   */
  public function change(): string {
    return match (TRUE) {
      !$this->stored => 'created',
      $this->differences || $this->holdsChange || $this->isBorrowed => 'updated',
      default => 'unchanged',
    };
  }

}
