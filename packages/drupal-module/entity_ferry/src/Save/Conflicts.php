<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\PendingWork;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\ValueReader;
use Drupal\entity_ferry\Undo\States;

/**
 * Finds out whether a save would overwrite something of the site's own.
 */
final class Conflicts {

  private const MAX_DIFFERENCES = 100;
  private const MAX_CHARACTERS = 2000;

  public function __construct(
    private readonly PendingWork $pending,
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
    private readonly Fingerprints $fingerprints,
    private readonly OwnValues $ownValues,
    private readonly States $states,
  ) {}

  /**
   * Returns the answer for a conflict, or NULL if there is none.
   *
   * An edit of a field is a conflict only if the save would change that field.
   * So it is none where each site's cron has published the same page.
   *
   * @phpstan-return array<string, mixed>|null
   */
  public function find(Plan $plan, bool $has_edited_body): ?array {
    [$stored, $record] = [$plan->host->stored, $plan->record];
    $langcodes = [...array_keys($plan->host->values->translations), ...$record?->langcodes() ?? []];
    $reason = match (TRUE) {
      !$record => 'foreign',
      $this->pending->of($stored, $langcodes) !== NULL => 'pending',
      $has_edited_body || $this->changesEdit($plan, $record) || $this->ownValues->areAtStake($plan, $record) => 'edited',
      default => NULL,
    };
    return $reason === NULL ? NULL : [
      'status' => 'conflict',
      'uuid' => $plan->host->values->uuid,
      'id' => (int) $stored->id(),
      'reason' => $reason,
      'fingerprint' => $this->fingerprint($stored, $record),
      'differences' => array_map(self::cut(...), array_slice($this->differences($plan), 0, self::MAX_DIFFERENCES)),
    ];
  }

  /**
   * Hashes all that overwriting or removing an entity could lose.
   */
  public function fingerprint(ContentEntityInterface $entity, ?Record $record): string {
    return hash('sha256', $this->states->of($entity, $record?->body) . $this->pending->of($entity));
  }

  /**
   * Tells whether a save changes, drops or unpublishes a field that was edited.
   */
  private function changesEdit(Plan $plan, Record $record): bool {
    $now = $this->fingerprints->take($plan->host->stored, $record->fingerprint);
    if ($now === $record->fingerprint) {
      return FALSE;
    }
    $after = $this->fingerprints->take($plan->host->entity, $record->fingerprint);
    // An outline is written after the save, so the candidate still has the old one.
    $moves_in_book = in_array(Books::FIELD, array_column($plan->host->differences, 1), TRUE);
    foreach ($now as $uuid => $translations) {
      foreach ($translations as $langcode => $hashes) {
        foreach ($hashes as $name => $hash) {
          $is_at_stake = $record->draft || $hash !== $after[$uuid][$langcode][$name]
            || in_array($langcode, $plan->save->unpublish, TRUE) || ($moves_in_book && $name === Books::FIELD);
          if ($is_at_stake && $hash !== $record->fingerprint[$uuid][$langcode][$name]) {
            return TRUE;
          }
        }
      }
    }
    return FALSE;
  }

  /**
   * Lists the fields that differ, with those of the parts that come or go.
   *
   * @phpstan-return list<array<string, mixed>>
   */
  private function differences(Plan $plan): array {
    $all = [];
    $add = static function (string $uuid, string $langcode, string $field, ?array $old, ?array $new) use (&$all): void {
      $all[] = ['uuid' => $uuid, 'langcode' => $langcode, 'field' => $field, 'destination' => $old, 'incoming' => $new];
    };
    foreach ($plan->candidates() as $candidate) {
      foreach ($candidate->differences as $difference) {
        $add($candidate->values->uuid, ...$difference);
      }
      foreach ($candidate->stored ? [] : $candidate->values->translations as $langcode => $fields) {
        foreach (array_keys(array_filter($fields)) as $name) {
          $add($candidate->values->uuid, $langcode, $name, NULL, $this->reader->read(Fingerprints::translation($candidate->entity, $langcode), $name));
        }
      }
    }
    foreach (array_diff_key($this->reader->parts($plan->host->stored), $this->reader->parts($plan->host->entity)) as $part) {
      foreach (array_keys($part->getTranslationLanguages()) as $langcode) {
        foreach ($this->models->ofEntity($part) as $name => $model) {
          $shown = $model->configurable && ($model->translatable || $langcode === $part->language()->getId());
          if ($shown && ($items = $this->reader->read($part->getTranslation($langcode), $name))) {
            $add($part->uuid(), $langcode, $name, $items, NULL);
          }
        }
      }
    }
    return $all;
  }

  /**
   * Turns both sides of a difference into JSON text of a bounded length.
   *
   * @phpstan-param array<string, mixed> $difference
   * @phpstan-return array<string, mixed>
   */
  private static function cut(array $difference): array {
    foreach (['destination', 'incoming'] as $side) {
      if ($difference[$side] !== NULL) {
        $json = json_encode($difference[$side], JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE);
        $difference[$side] = mb_substr((string) $json, 0, self::MAX_CHARACTERS);
      }
    }
    return $difference;
  }

}
