<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\content_moderation\ContentModerationState as ModerationState;
use Drupal\content_moderation\Entity\ContentModerationState;
use Drupal\content_moderation\ModerationInformationInterface;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityPublishedInterface;
use Drupal\entity_ferry\Exception\InvalidInput;

/**
 * Sets the states of Content Moderation, where that module is on.
 */
final class Moderation {

  public const FIELD = 'moderation_state';

  public function __construct(private readonly ?ModerationInformationInterface $information) {}

  /**
   * Lists the states of a bundle, or returns NULL if it has no workflow.
   *
   * @phpstan-return list<string>|null
   */
  public function states(string $type_id, string $bundle): ?array {
    $workflow = $this->information?->getWorkflowForEntityTypeAndBundle($type_id, $bundle);
    return $workflow ? array_map('strval', array_keys($workflow->getTypePlugin()->getStates())) : NULL;
  }

  /**
   * Sets the state of a translation: the one sent, or one that fits its status.
   *
   * Content from a site without a workflow has only a status, which the
   * workflow's first state would override. Every workflow has the states
   * "published" and "draft".
   */
  public function setState(ContentEntityInterface $translation, ?string $state, ?bool $published): void {
    if (!$this->information?->isModeratedEntity($translation)) {
      return;
    }
    $workflow = $this->information->getWorkflowForEntity($translation)->getTypePlugin();
    if ($state === NULL) {
      $state = (string) $translation->get(self::FIELD)->value;
      $published ??= $translation instanceof EntityPublishedInterface && !$translation->isNew() ? $translation->isPublished() : NULL;
      $current = $workflow->hasState($state) ? $workflow->getState($state) : NULL;
      if (!$current instanceof ModerationState || ($published !== NULL && $current->isPublishedState() !== $published)) {
        $state = $published ? 'published' : 'draft';
      }
    }
    if (!$workflow->hasState($state)) {
      throw new InvalidInput(sprintf('The field %s has the state %s, which the workflow lacks.', self::FIELD, $state));
    }
    $translation->set(self::FIELD, $state);
  }

  /**
   * Stores the state of each further translation of an entity just saved.
   *
   * Core stores only that of the translation on which save() was called.
   */
  public function saveTranslations(ContentEntityInterface $entity): void {
    $languages = $entity->getTranslationLanguages(FALSE);
    $stored = $languages && $this->information ? ContentModerationState::loadFromModeratedEntity($entity) : NULL;
    $changed = FALSE;
    foreach ($stored ? array_keys($languages) : [] as $langcode) {
      $state = $entity->getTranslation($langcode)->get(self::FIELD)->value;
      $is_new = !$stored->hasTranslation($langcode);
      $translation = $is_new ? $stored->addTranslation($langcode) : $stored->getTranslation($langcode);
      if ($is_new || $translation->get(self::FIELD)->value !== $state) {
        $translation->set(self::FIELD, $state);
        $changed = TRUE;
      }
    }
    if ($changed && $stored instanceof ContentModerationState) {
      ContentModerationState::updateOrCreateFromEntity($stored);
    }
  }

  /**
   * Returns the state for unpublishing an entity, or NULL if it has no workflow.
   *
   * That is a state such as "archived", which replaces the published revision.
   */
  public function unpublishedState(ContentEntityInterface $entity): ?string {
    if (!$this->information?->isModeratedEntity($entity)) {
      return NULL;
    }
    $fits = static fn ($state): bool => !$state->isPublishedState() && $state->isDefaultRevisionState();
    return (string) (array_key_first(array_filter($this->information->getWorkflowForEntity($entity)->getTypePlugin()->getStates(), $fits)) ?? 'draft');
  }

}
