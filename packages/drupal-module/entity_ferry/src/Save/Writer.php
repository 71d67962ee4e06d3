<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\Entity\RevisionLogInterface;
use Drupal\Core\Session\AccountInterface;
use Drupal\entity_ferry\File\BodyWriter;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Books;
use Drupal\entity_ferry\Integration\InlineFiles;
use Drupal\entity_ferry\Integration\MediaItems;
use Drupal\entity_ferry\Integration\Moderation;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\media\MediaInterface;

/**
 * Carries out a plan: the body, then the parts that changed, then the entity.
 */
final class Writer {

  public function __construct(
    private readonly AccountInterface $account,
    private readonly TimeInterface $time,
    private readonly ChangedTimes $changedTimes,
    private readonly SaveWatcher $watcher,
    private readonly BodyWriter $bodies,
    private readonly MediaItems $media,
    private readonly Moderation $moderation,
    private readonly InlineFiles $inlineFiles,
    private readonly Books $books,
    private readonly Redirects $redirects,
  ) {}

  /**
   * Writes a plan, with a new revision of an existing entity or without.
   */
  public function write(Plan $plan, SaveOptions $options, bool $new_revision): void {
    $host = $plan->host;
    $this->watcher->watch($plan, $options, function () use ($plan, $host, $options, $new_revision): void {
      if ($plan->placement) {
        $this->bodies->place($plan->placement);
      }
      $this->redirects->twin($host->entity)?->delete();
      $this->setParents($plan);
      foreach ($plan->parts as $part) {
        if ($part->change() !== 'unchanged') {
          $this->save($part, $options, $part->stored !== NULL);
        }
      }
      $this->save($host, $options, $new_revision);

      $outline = $plan->save->draft ? NULL : $host->values->items(Books::FIELD);
      if ($outline !== NULL && !$this->books->write($host->entity, $outline)) {
        $host->shortfalls[] = Books::FIELD . ': The parent page is not in that book on this site.';
      }
    });
  }

  /**
   * Tells each part what holds it.
   *
   * A holder that is new has no ID yet. Entity Reference Revisions adds that
   * once the holder is saved, in the same revision of the part.
   */
  private function setParents(Plan $plan): void {
    foreach ($plan->candidates() as $holder) {
      foreach ($holder->partItems as [$name, , $candidate]) {
        $part = $candidate->entity;
        $type = $part->getEntityType();
        if ($candidate->change() !== 'unchanged') {
          $part->set($type->get('entity_revision_parent_type_field'), $holder->values->entityType);
          $part->set($type->get('entity_revision_parent_id_field'), $holder->entity->id());
          if ($field = $type->get('entity_revision_parent_field_name_field')) {
            $part->set($field, $name);
          }
        }
      }
    }
  }

  /**
   * Saves an entity or a part, whose own parts are saved already.
   */
  private function save(Candidate $candidate, SaveOptions $options, bool $new_revision): void {
    $entity = $candidate->entity;
    foreach ($candidate->partItems as [, $item, $part]) {
      // This sets the IDs that the part has now.
      $item->set('entity', $part->entity);
    }
    $times = $this->changedTimes->of($candidate, $new_revision);
    $new_revision = $new_revision && $entity->getEntityType()->isRevisionable();
    if ($entity->getEntityType()->isRevisionable()) {
      $entity->isDefaultRevision(TRUE);
    }
    if ($entity instanceof RevisionLogInterface) {
      $entity->setRevisionLogMessage($options->revisionLog());
      $entity->setRevisionUserId($this->account->id());
      $entity->setRevisionCreationTime($this->time->getRequestTime());
    }
    // Drupal's fields act before the hooks do. By then they have reset the
    // changed time, and would have given every part of a new revision one too.
    $this->watcher->afterFieldsPresave($entity, function () use ($candidate, $entity, $times, $new_revision): void {
      foreach ($times as [$field, $time]) {
        $field->setValue($time);
      }
      if ($new_revision) {
        $entity->setNewRevision();
        $this->markAffected($candidate);
      }
    });
    $entity instanceof MediaInterface ? $this->media->save($entity, $candidate->values) : $entity->save();
    $this->moderation->saveTranslations($entity);
    $this->inlineFiles->recordUsage($entity, $candidate->values);
  }

  /**
   * Makes a new revision the latest one of each translation that was sent.
   *
   * Otherwise a change in a part would not show among the revisions, and a
   * pending revision that was overwritten would stay in the edit form.
   */
  private function markAffected(Candidate $candidate): void {
    if ($candidate->entity->getEntityType()->isTranslatable()) {
      foreach (array_keys($candidate->values->translations) as $langcode) {
        $candidate->entity->getTranslation($langcode)->setRevisionTranslationAffected(TRUE);
      }
    }
  }

}
