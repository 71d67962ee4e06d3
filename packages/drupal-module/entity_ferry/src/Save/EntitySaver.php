<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\Conflict;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\File\BodyPlanner;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\entity_ferry\Integration\Trash;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Remove\Unpublisher;
use Drupal\entity_ferry\Undo\UndoRecorder;
use Drupal\file\FileInterface;

/**
 * Decides what becomes of one entity, and does it in the same transaction.
 */
final class EntitySaver {

  public function __construct(
    private readonly Transactions $transactions,
    private readonly TypePolicy $policy,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly Bodies $bodies,
    private readonly Planner $planner,
    private readonly Conflicts $conflicts,
    private readonly Validator $validator,
    private readonly Redirects $redirects,
    private readonly Writer $writer,
    private readonly Recorder $recorder,
    private readonly UndoRecorder $undo,
    private readonly Unpublisher $unpublisher,
    private readonly Trash $trash,
    private readonly Reviver $reviver,
  ) {}

  /**
   * Saves an entity, and returns its result.
   *
   * @phpstan-return array<string, mixed>
   */
  public function save(EntitySave $save, SaveOptions $options): array {
    $work = fn (): array => $this->decide($save, $options);
    try {
      return $options->dryRun ? $work() : $this->transactions->run($this->lockNames($save), $work);
    }
    catch (Conflict $conflict) {
      return $conflict->result;
    }
  }

  /**
   * Goes through the rules of a save, in order.
   *
   * @phpstan-return array<string, mixed>
   */
  private function decide(EntitySave $save, SaveOptions $options): array {
    $type_id = $save->values->entityType;
    $id = current($this->finder->ids($type_id, [$save->values->uuid], !$options->dryRun));
    $this->checkTargets($save, $options);
    $stored = $id === FALSE ? NULL : $this->finder->loadFresh($type_id, $id);
    $trashed = $id === FALSE || $stored || $options->dryRun ? NULL : $this->trash->load($type_id, $id);
    if ($trashed) {
      return $save->draft ? $this->unchanged($save, $trashed, []) : $this->reviver->revive($trashed, $options, fn (): array => $this->decide($save, $options));
    }
    if (!$stored) {
      return $this->write($this->planner->plan($save, NULL, NULL), $options, 'created');
    }
    $record = $this->records->load($stored);
    $is_repeat = $record?->push === $options->push;
    if ($save->draft) {
      return $is_repeat && $record->draft ? $record->result : $this->unchanged($save, $stored, []);
    }

    $known_body = $record?->body?->sha256;
    $body = $known_body === NULL || !$stored instanceof FileInterface ? NULL : $this->bodies->sha256($stored->getFileUri(), $record->body);
    // A body that is the incoming one already is from a save that was cut off.
    $has_edited_body = !in_array($body, [NULL, $known_body, $save->body?->sha256], TRUE);
    $edited = $record && ($has_edited_body || $this->fingerprints->isEdited($stored, $record));
    $save = $this->unpublisher->addTo($save, $stored, $record);
    $is_intact = $record && !$record->draft && !$edited && $body === $known_body && !$save->unpublish && !$save->gone($save->values, $record->langcodes());
    if ($is_intact && $record->digest === $save->digest && ($is_repeat || $record->complete)) {
      return $is_repeat ? $record->result : $this->unchanged($save, $stored, $record->result['parts']);
    }

    $plan = $this->planner->plan($save, $stored, $record);
    $is_draft = $record?->draft && !$edited;
    if (!$is_draft && $plan->host->change() === 'unchanged') {
      $result = $plan->result('unchanged', []);
      return $options->dryRun ? $result : $this->recorder->record($plan, $options->push, $result, $this->recorder->expect($plan));
    }
    $conflict = $this->conflicts->find($plan, $has_edited_body);
    if ($conflict && !($save->overwrite && ($save->seen ?? $conflict['fingerprint']) === $conflict['fingerprint'])) {
      return $conflict;
    }
    return $this->write($plan, $options, $is_draft && !$conflict ? 'created' : 'updated');
  }

  /**
   * Validates and writes a plan. Only an update makes a further revision.
   *
   * @phpstan-return array<string, mixed>
   */
  private function write(Plan $plan, SaveOptions $options, string $change): array {
    $violations = $plan->save->draft ? [] : $this->validator->violations($plan);
    if ($violations && $options->strict) {
      throw new InvalidInput(implode(' ', $violations));
    }
    if ($options->dryRun) {
      // This throws where the save would.
      $this->redirects->twin($plan->host->entity);
      return $plan->result($change, $violations);
    }
    $expected = $this->recorder->expect($plan);
    $plan->undo = $this->undo->beforeSave($plan, $options);
    $this->writer->write($plan, $options, $change === 'updated');
    return $this->recorder->record($plan, $options->push, $plan->result($change, $violations), $expected);
  }

  /**
   * Makes the result for an entity that needs no closer look.
   *
   * @phpstan-param array<array<string, mixed>> $parts
   * @phpstan-return array<string, mixed>
   */
  private function unchanged(EntitySave $save, ContentEntityInterface $stored, array $parts): array {
    return [
      'status' => 'saved',
      'uuid' => $save->values->uuid,
      'id' => (int) $stored->id(),
      'change' => 'unchanged',
      'fileUri' => $stored instanceof FileInterface ? $stored->getFileUri() : NULL,
      'parts' => array_map(static fn (array $part): array => ['change' => 'unchanged'] + $part, $parts),
      'warnings' => [],
    ];
  }

  /**
   * Fails if an ID in the values is not that of the entity which Ferry means.
   */
  private function checkTargets(EntitySave $save, SaveOptions $options): void {
    foreach ($save->targets as $type_id => $targets) {
      $uuids = $this->policy->isSearchable((string) $type_id) ? $this->finder->uuids($type_id, array_column($targets, 0)) : [];
      foreach ($targets as [$id, $uuid]) {
        // A user who was matched by name has another UUID here.
        $is_right = $type_id === 'user' ? isset($uuids[$id]) : ($uuids[$id] ?? NULL) === strtolower($uuid);
        if (!$is_right && !($options->dryRun && $id === 0)) {
          throw new SaveFailure('stale', "The site's $type_id $id is not $uuid any more.");
        }
      }
    }
  }

  /**
   * Names what a rival save could claim too: the UUID, and a file's URI.
   *
   * @phpstan-return list<string>
   */
  private function lockNames(EntitySave $save): array {
    $names = [Transactions::lockName($save->values->uuid)];
    if ($save->values->entityType === 'file' && ($uri = $save->values->items('uri'))) {
      $names[] = BodyPlanner::lockName($uri[0]['value']);
    }
    return $names;
  }

}
