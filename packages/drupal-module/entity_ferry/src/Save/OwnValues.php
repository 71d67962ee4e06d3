<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\ValueReader;

/**
 * Finds the translations and field values that are the site's own.
 *
 * A field counts if a site builder added it, Ferry never sent it, and it has
 * more than its default value.
 */
final class OwnValues {

  public function __construct(
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
  ) {}

  /**
   * Tells whether an entity or one of its parts has any.
   */
  public function exist(ContentEntityInterface $entity, Record $record): bool {
    foreach ([$entity, ...array_values($this->reader->parts($entity))] as $one) {
      if ($this->existIn($one, array_keys($one->getTranslationLanguages()), $record)) {
        return TRUE;
      }
    }
    return FALSE;
  }

  /**
   * Tells whether a save changes one, or drops a part or translation with one.
   */
  public function areAtStake(Plan $plan, Record $record): bool {
    foreach ($plan->candidates() as $candidate) {
      $written = $record->fingerprint[$candidate->values->uuid] ?? NULL;
      if ($written === NULL || !$candidate->stored) {
        continue;
      }
      foreach ($candidate->differences as [$langcode, $name, $old]) {
        $model = $this->models->ofEntity($candidate->entity)[$name] ?? NULL;
        if ($old === NULL || !$model || array_key_exists($name, $written[$langcode] ?? [])) {
          continue;
        }
        $was_never_sent = $model->configurable && !array_column($written, $name);
        if (!isset($written[$langcode]) || ($was_never_sent && $this->isFilledIn($candidate->stored, $langcode, $name))) {
          return TRUE;
        }
      }
      $dropped = array_diff_key($candidate->stored->getTranslationLanguages(FALSE), $candidate->entity->getTranslationLanguages());
      if ($this->existIn($candidate->stored, array_keys($dropped), $record)) {
        return TRUE;
      }
    }
    foreach (array_diff_key($this->reader->parts($plan->host->stored), $this->reader->parts($plan->host->entity)) as $part) {
      if ($this->existIn($part, array_keys($part->getTranslationLanguages()), $record)) {
        return TRUE;
      }
    }
    return FALSE;
  }

  /**
   * Tells whether some translations of one entity or part are, or hold, any.
   *
   * @phpstan-param string[] $langcodes
   */
  private function existIn(ContentEntityInterface $one, array $langcodes, Record $record): bool {
    $written = array_change_key_case($record->fingerprint)[strtolower($one->uuid())] ?? [];
    foreach ($langcodes as $langcode) {
      if ($one->getEntityType()->isTranslatable() && !isset($written[$langcode])) {
        return TRUE;
      }
      foreach ($this->models->ofEntity($one) as $name => $model) {
        $is_here = $model->translatable || $langcode === $one->language()->getId();
        if ($is_here && $model->configurable && !array_column($written, $name) && $this->isFilledIn($one, $langcode, $name)) {
          return TRUE;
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

}
