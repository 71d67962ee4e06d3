<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\File\Placement;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Undo\Entry;

/**
 * All that one save would write.
 */
final class Plan {

  /**
   * Whether a hook has saved its own copy of the entity or of a part.
   */
  public bool $savedByOthers = FALSE;

  /**
   * Its entry in the undo log, once it is being written.
   */
  public ?Entry $undo = NULL;

  /**
   * Constructs a plan.
   *
   * @param \Drupal\entity_ferry\Input\EntitySave $save
   *   What was sent.
   * @param \Drupal\entity_ferry\Record\Record|null $record
   *   The entity's record before the save.
   * @param \Drupal\entity_ferry\Save\Candidate $host
   *   The entity.
   * @param array<string, \Drupal\entity_ferry\Save\Candidate> $parts
   *   Its parts by UUID, each before the part that holds it.
   * @param \Drupal\entity_ferry\File\Placement|null $placement
   *   Where it goes, if it is a file.
   */
  public function __construct(
    public readonly EntitySave $save,
    public readonly ?Record $record,
    public readonly Candidate $host,
    public readonly array $parts,
    public readonly ?Placement $placement,
  ) {}

  /**
   * Lists the entity, then its parts.
   *
   * @return \Drupal\entity_ferry\Save\Candidate[]
   *   The candidates.
   */
  public function candidates(): array {
    return [$this->host, ...array_values($this->parts)];
  }

  /**
   * Gives the items of the entity or of a part their part objects back.
   *
   * Entity Reference Revisions drops them at each save, and would load each
   * part again.
   */
  public function reattach(ContentEntityInterface $holder): void {
    foreach (($this->parts[$holder->uuid()] ?? $this->host)->partItems as [, $item, $part]) {
      if ((string) $item->__get('target_revision_id') === (string) $part->entity->getRevisionId()) {
        $item->get('entity')->setValue($part->entity, FALSE);
      }
    }
  }

  /**
   * Names a field of the entity or of a part, at the start of a warning.
   */
  public function label(string $uuid, string $langcode, string $field): string {
    return "$field ($langcode)" . (isset($this->parts[$uuid]) ? " of {$this->parts[$uuid]->values->entityType} $uuid" : '');
  }

  /**
   * Lists the warnings about what was sent and cannot be saved.
   *
   * @phpstan-return string[]
   */
  public function shortfalls(): array {
    return array_merge(...array_column($this->candidates(), 'shortfalls'));
  }

  /**
   * Makes the answer for a save that went through.
   *
   * @phpstan-param string[] $warnings
   * @phpstan-return array<string, mixed>
   */
  public function result(string $change, array $warnings): array {
    $describe = static fn (Candidate $part): array => [
      'uuid' => $part->values->uuid,
      'id' => (int) $part->entity->id(),
      'change' => $part->change(),
    ];
    if ($this->placement && !$this->placement->body && !$this->save->draft && !file_exists($this->placement->uri)) {
      $warnings[] = "uri: Ferry has no body for {$this->placement->uri}, so the file has none.";
    }
    return [
      'status' => 'saved',
      'uuid' => $this->host->values->uuid,
      'id' => (int) $this->host->entity->id(),
      'change' => $change,
      'fileUri' => $this->placement?->uri,
      'parts' => array_map($describe, array_values($this->parts)),
      'warnings' => [...$this->shortfalls(), ...$warnings],
    ];
  }

}
