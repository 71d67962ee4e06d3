<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\ValueReader;

/**
 * Finds out whether a save would overwrite something of the site's own.
 */
final class Conflicts {

  private const MAX_DIFFERENCES = 100;
  private const MAX_CHARACTERS = 2000;

  public function __construct(
    private readonly EntityFinder $finder,
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
    private readonly Fingerprints $fingerprints,
  ) {}

  /**
   * Returns the answer for a conflict, or NULL if there is none.
   *
   * @phpstan-return array<string, mixed>|null
   */
  public function find(Plan $plan, bool $edited): ?array {
    $stored = $plan->host->stored;
    $langcodes = [...array_keys($plan->host->values->translations), ...$plan->record?->langcodes() ?? []];
    $pending = $this->finder->pendingRevision($stored, $langcodes);
    $reason = match (TRUE) {
      !$plan->record => 'foreign',
      $pending !== NULL => 'pending',
      $edited || $this->touchesOwnValues($plan) => 'edited',
      default => NULL,
    };
    if ($reason === NULL) {
      return NULL;
    }
    $differences = $this->differences($plan);
    $held = array_filter($differences, static fn (array $difference): bool => $difference['destination'] !== NULL);
    $state = [
      $this->fingerprints->take($stored, $plan->record->fingerprint ?? []),
      array_column($held, 'destination'),
      $pending,
    ];
    return [
      'status' => 'conflict',
      'uuid' => $plan->host->values->uuid,
      'id' => (int) $stored->id(),
      'reason' => $reason,
      'fingerprint' => hash('sha256', serialize($state)),
      'differences' => array_map(self::cut(...), array_slice($differences, 0, self::MAX_DIFFERENCES)),
    ];
  }

  /**
   * Tells whether an entity or a part has a translation or field of the site's.
   */
  public function hasOwnValues(ContentEntityInterface $entity, Record $record): bool {
    $fingerprint = array_change_key_case($record->fingerprint);
    foreach ([$entity, ...array_values($this->reader->parts($entity))] as $one) {
      $written = $fingerprint[strtolower($one->uuid())] ?? [];
      foreach (array_keys($one->getTranslationLanguages()) as $langcode) {
        if ($one->getEntityType()->isTranslatable() && !isset($written[$langcode])) {
          return TRUE;
        }
        foreach ($this->models->ofEntity($one) as $name => $model) {
          if ($model->configurable && !array_column($written, $name) && $this->isFilledIn($one, $langcode, $name)) {
            return TRUE;
          }
        }
      }
    }
    return FALSE;
  }

  /**
   * Tells whether a field has more than its default value.
   */
  private function isFilledIn(ContentEntityInterface $entity, string $langcode, string $name): bool {
    $items = $this->reader->read(Fingerprints::translation($entity, $langcode), $name);
    if (!$items) {
      return FALSE;
    }
    $blank = Fingerprints::translation(clone $entity, $langcode);
    $blank->get($name)->applyDefaultValue();
    return $items !== $this->reader->read($blank, $name);
  }

  /**
   * Tells whether a save changes a translation or field that Ferry never wrote.
   *
   * A field counts if a site builder added it, and it has more than a default.
   */
  private function touchesOwnValues(Plan $plan): bool {
    foreach ($plan->candidates() as $candidate) {
      $written = $plan->record->fingerprint[$candidate->values->uuid] ?? NULL;
      foreach ($written === NULL ? [] : $candidate->differences as [$langcode, $name, $old]) {
        $model = $this->models->ofEntity($candidate->entity)[$name] ?? NULL;
        if ($old === NULL || !$model || array_key_exists($name, $written[$langcode] ?? [])) {
          continue;
        }
        if (!isset($written[$langcode])) {
          return TRUE;
        }
        if ($model->configurable && !array_column($written, $name) && $this->isFilledIn($candidate->stored, $langcode, $name)) {
          return TRUE;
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
