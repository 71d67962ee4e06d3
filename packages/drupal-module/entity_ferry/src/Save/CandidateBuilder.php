<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityPublishedInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Entity\RevisionableInterface;
use Drupal\Core\Field\FieldItemListInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Input\EntityValues;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Integration\Moderation;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\ValueReader;

/**
 * Sets the values that were sent on a new entity, or a copy of a stored one.
 */
final class CandidateBuilder {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly FieldModels $models,
    private readonly ValueReader $reader,
    private readonly Aliases $aliases,
    private readonly Moderation $moderation,
    private readonly Books $books,
  ) {}

  /**
   * Builds the candidate for an entity or part, given those of its parts.
   *
   * @phpstan-param array<string, \Drupal\entity_ferry\Save\Candidate> $parts
   */
  public function build(EntityValues $values, ?ContentEntityInterface $stored, array $parts, EntitySave $save, ?Record $record): Candidate {
    if ($stored && $stored->bundle() !== $values->bundle) {
      throw SaveFailure::refused("The site has $values->uuid as a {$stored->bundle()}, not as a $values->bundle.");
    }
    $entity = $stored ? clone $stored : $this->create($values);
    // Content Moderation forces a new revision unless the entity is syncing.
    $entity->setSyncing(TRUE);
    $entity->setValidationRequired(FALSE);
    $candidate = new Candidate($values, $stored, $entity);
    $is_host = $values->uuid === $save->values->uuid;
    [$is_draft, $was_draft] = [$is_host && $save->draft, $is_host && $record?->draft];

    $gone = $save->gone($values, $record?->langcodes($values->uuid) ?? []);
    $this->setLanguages($candidate, $gone);
    foreach ($values->translations as $langcode => $fields) {
      $translation = Fingerprints::translation($entity, $langcode);
      foreach (array_diff_key($fields, [Moderation::FIELD => TRUE]) as $name => $items) {
        $this->setField($candidate, $translation, $name, $items, $parts, $is_draft);
      }
      $this->setStatus($translation, $fields, $is_draft, $was_draft || ($is_host && $record?->unpublished));
    }
    foreach ($is_host ? array_diff($save->unpublish, array_keys($values->translations)) : [] as $langcode) {
      $candidate->shortfalls[] = "langcode: The translation $langcode stays published, because all languages share one status.";
    }
    $has_alias = $is_draft || array_column($values->translations, 'path');
    if ($has_alias || $was_draft) {
      $this->aliases->setAutomatic($entity, !$has_alias);
    }
    $this->aliases->checkRedirect($candidate);
    if ($stored) {
      $this->compare($candidate, $gone, $record);
    }
    return $candidate;
  }

  /**
   * Creates an entity with only its keys.
   */
  private function create(EntityValues $values): ContentEntityInterface {
    $type = $this->entityTypes->getDefinition($values->entityType);
    $initial = [];
    foreach (['uuid' => $values->uuid, 'bundle' => $values->bundle, 'langcode' => $values->firstLangcode()] as $key => $value) {
      if ($type->hasKey($key)) {
        $initial[$type->getKey($key)] = $value;
      }
    }
    $initial += match ($values->entityType) {
      // Its name and MIME type follow from these. Cron deletes a temporary one.
      'file' => ['uri' => $values->items('uri')[0]['value'], 'status' => 1],
      // A draft may lack its link, and the menu tree needs one.
      'menu_link_content' => ['link' => ['uri' => 'route:<nolink>']],
      default => [],
    };
    $entity = $this->entityTypes->getStorage($values->entityType)->create($initial);
    assert($entity instanceof ContentEntityInterface);
    return $entity;
  }

  /**
   * Adds the translations that were sent, and removes those that are gone.
   *
   * @phpstan-param string[] $gone
   */
  private function setLanguages(Candidate $candidate, array $gone): void {
    $entity = $candidate->entity;
    $type = $entity->getEntityType();
    if (!$type->hasKey('langcode')) {
      return;
    }
    $first = $candidate->values->firstLangcode();
    $default = $entity->language();
    $is_single = !$type->isTranslatable() || $default->isLocked() || in_array($first, ['und', 'zxx'], TRUE);
    foreach (array_diff(array_filter($gone, $entity->hasTranslation(...)), [$default->getId()]) as $langcode) {
      $entity->removeTranslation($langcode);
    }
    if (!$entity->hasTranslation($first) && ($is_single || in_array($default->getId(), $gone, TRUE))) {
      $entity->set($type->getKey('langcode'), $first);
    }
    elseif (in_array($default->getId(), $gone, TRUE)) {
      $candidate->shortfalls[] = "langcode: The translation {$default->getId()} stays, because it is the default one.";
    }
    foreach (array_keys($candidate->values->translations) as $langcode) {
      if (!$entity->hasTranslation($langcode)) {
        $entity->addTranslation($langcode);
      }
    }
  }

  /**
   * Sets one field.
   *
   * @phpstan-param array<array<string, mixed>> $items
   * @phpstan-param array<string, \Drupal\entity_ferry\Save\Candidate> $parts
   */
  private function setField(Candidate $candidate, ContentEntityInterface $translation, string $name, array $items, array $parts, bool $is_draft): void {
    $model = $this->models->ofEntity($translation)[$name];
    if ($model->type === 'path') {
      $alias = $is_draft ? '' : trim((string) ($items[0]['alias'] ?? ''));
      $langcode = $translation->language()->getId();
      if (!$this->aliases->set($translation->get($name), $alias)) {
        $candidate->shortfalls[] = "$name ($langcode): The alias $alias is taken by another page or a redirect of the site.";
        $candidate->refused[$langcode][$name] = TRUE;
      }
      elseif ($alias !== '') {
        $candidate->aliases[$langcode] = $alias;
      }
      return;
    }
    // The outline is written after the save. These two fields are never empty.
    $keeps = !$items && in_array("{$translation->getEntityTypeId()}.$name", ['media.thumbnail', 'menu_link_content.link'], TRUE);
    if ($keeps || $model->type === Books::FIELD_TYPE) {
      return;
    }
    $sent = $items;
    foreach ($sent as $delta => $item) {
      if ($model->holdsParts && isset($item['part'])) {
        $part = $parts[$item['part']];
        $candidate->holdsChange = $candidate->holdsChange || $part->change() !== 'unchanged';
        $items[$delta] = ['entity' => $part->entity] + array_diff_key($item, array_flip(['part', 'target_id', 'target_revision_id']));
      }
      elseif (isset($item['target_id'], $model->properties['target_revision_id'])) {
        $items[$delta]['target_revision_id'] = $this->targetRevision($name, $model, $item['target_id']);
      }
    }
    $field = $translation->get($name);
    $field->setValue($items);
    $this->normalize($field->filterEmptyItems(), $model);
    $uuids = $model->holdsParts ? array_column($sent, 'part') : [];
    foreach ($uuids as $delta => $uuid) {
      $candidate->partItems[] = [$name, $field->get($delta), $parts[$uuid]];
    }
  }

  /**
   * Returns the current revision of an entity that is pointed at by its ID.
   */
  private function targetRevision(string $name, FieldModel $model, mixed $id): int {
    if ($model->holdsParts) {
      // Saving the entity would take the target away from its own parent.
      throw new InvalidInput("The field $name can hold only parts that are sent with the entity.");
    }
    $target = $this->entityTypes->getStorage($model->targetType)->load((int) $id);
    return $target instanceof RevisionableInterface ? (int) $target->getRevisionId() : 0;
  }

  /**
   * Rounds decimals and measures images now, as the save would.
   *
   * @phpstan-param \Drupal\Core\Field\FieldItemListInterface<\Drupal\Core\Field\FieldItemInterface> $field
   */
  private function normalize(FieldItemListInterface $field, FieldModel $model): void {
    if ($model->type === 'decimal' || $model->type === 'image') {
      foreach ($field as $item) {
        if ($model->type === 'decimal' ? is_numeric($item->__get('value')) : $item->__get('entity')) {
          $item->preSave();
        }
      }
    }
  }

  /**
   * Sets the status and moderation state. A draft is hidden until completed.
   *
   * @phpstan-param array<string, array<array<string, mixed>>> $fields
   */
  private function setStatus(ContentEntityInterface $translation, array $fields, bool $is_draft, bool $was_hidden): void {
    $published = NULL;
    if ($translation instanceof EntityPublishedInterface && ($key = $translation->getEntityType()->getKey('published'))) {
      $published = isset($fields[$key]) ? $translation->isPublished() : NULL;
      if ($is_draft) {
        $translation->setUnpublished();
      }
      elseif ($was_hidden && $published === NULL && ($translation->isDefaultTranslation() || $translation->getFieldDefinition($key)->isTranslatable())) {
        $translation->get($key)->applyDefaultValue();
      }
    }
    $state = $is_draft ? 'draft' : $fields[Moderation::FIELD][0]['value'] ?? NULL;
    $this->moderation->setState($translation, $state === NULL ? NULL : (string) $state, $published);
  }

  /**
   * Notes each field in which a candidate differs from what is stored.
   *
   * @phpstan-param string[] $gone
   */
  private function compare(Candidate $candidate, array $gone, ?Record $record): void {
    $models = $this->models->ofEntity($candidate->entity);
    $gone_fields = array_intersect_key($record?->fingerprint[$candidate->values->uuid] ?? [], array_flip($gone));
    foreach ($candidate->values->translations + $gone_fields as $langcode => $fields) {
      $before = Fingerprints::translation($candidate->stored, $langcode);
      $after = Fingerprints::translation($candidate->entity, $langcode);
      if ($before && $after && isset($gone_fields[$langcode])) {
        continue;
      }
      $count = count($candidate->differences);
      foreach (array_intersect_key($models, $fields) as $name => $model) {
        $old = $before ? $this->reader->read($before, $name) : NULL;
        $new = match (TRUE) {
          !$after => NULL,
          $model->type === Books::FIELD_TYPE => $this->books->normalize($after, $fields[$name]),
          default => $this->reader->read($after, $name),
        };
        if ($old !== $new && !$model->isBookkeeping()) {
          $candidate->differences[] = [$langcode, $name, $old, $new];
        }
      }
      // A translation comes or goes even if it has no fields.
      if (!$before !== !$after && $count === count($candidate->differences)) {
        $candidate->differences[] = [$langcode, 'langcode', $before ? [] : NULL, $after ? [] : NULL];
      }
    }
  }

}
