<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Fingerprints;

/**
 * Works out the changed time that a save gives each translation.
 *
 * Drupal refuses an edit form that was opened before a write only if the stored
 * time is later than the form's. So an update moves the time forward in each
 * translation that shows the change, even where the source's time is earlier.
 */
final class ChangedTimes {

  public function __construct(
    private readonly TimeInterface $time,
    private readonly FieldModels $models,
  ) {}

  /**
   * Pairs each field for a changed time with its new value.
   *
   * @phpstan-return array<array{\Drupal\Core\Field\FieldItemListInterface<\Drupal\Core\Field\FieldItemInterface>, int}>
   */
  public function of(Candidate $candidate, bool $is_update): array {
    $sent = $candidate->values->translations;
    $langcodes = array_unique([...array_keys($sent), ...($is_update ? array_keys($candidate->entity->getTranslationLanguages()) : [])]);
    $times = [];
    foreach ($this->models->ofEntity($candidate->entity) as $name => $model) {
      if (!$model->isBookkeeping() || !$model->writable) {
        continue;
      }
      foreach ($model->translatable ? $langcodes : [$candidate->values->firstLangcode()] as $langcode) {
        $time = isset($sent[$langcode]) ? (int) ($sent[$langcode][$name][0]['value'] ?? $this->time->getRequestTime()) : 0;
        $stored = $is_update && $candidate->stored ? Fingerprints::translation($candidate->stored, $langcode) : NULL;
        if ($stored) {
          $step = !$model->translatable || $this->showsChange($candidate, $langcode) ? 1 : 0;
          $time = max($time, (int) $stored->get($name)->value + $step);
        }
        $times[] = [Fingerprints::translation($candidate->entity, $langcode)->get($name), $time];
      }
    }
    return $times;
  }

  /**
   * Tells whether a translation's edit form holds something that the save changes.
   */
  private function showsChange(Candidate $candidate, string $langcode): bool {
    $models = $this->models->ofEntity($candidate->entity);
    foreach ($candidate->differences as [$language, $name, $old, $new]) {
      if ($language === $langcode || ($old !== NULL && $new !== NULL && !($models[$name]->translatable ?? FALSE))) {
        return TRUE;
      }
    }
    return $candidate->holdsChange || $candidate->isRestored;
  }

}
