<?php

declare(strict_types=1);

namespace Drupal\entity_ferry;

use Drupal\Core\Config\Entity\ConfigEntityTypeInterface;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\File\Bodies;
use Drupal\entity_ferry\Input\JsonObject;
use Drupal\entity_ferry\Integration\Aliases;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\Fingerprints;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Remove\Unpublisher;
use Drupal\entity_ferry\Save\Conflicts;
use Drupal\file\FileInterface;

/**
 * Answers Ferry's questions about what the site has.
 */
final class Lookup {

  /**
   * How many questions share their queries.
   */
  private const GROUP = 50;

  private const NOTHING = ['id' => NULL, 'entityType' => NULL, 'record' => NULL, 'file' => NULL, 'takenAliases' => []];

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly TypePolicy $policy,
    private readonly EntityFinder $finder,
    private readonly RecordStore $records,
    private readonly Fingerprints $fingerprints,
    private readonly Aliases $aliases,
    private readonly Bodies $bodies,
    private readonly Limits $limits,
    private readonly PendingWork $pending,
    private readonly Conflicts $conflicts,
  ) {}

  /**
   * Answers the first questions: at least one, and as many as time allows.
   *
   * @phpstan-param list<mixed> $questions
   * @phpstan-return list<array<string, mixed>>
   */
  public function answer(array $questions): array {
    $findings = [];
    foreach (array_chunk($questions, self::GROUP) as $group) {
      $group = array_map(static fn (mixed $value): JsonObject => JsonObject::of($value, 'A question'), $group);
      $found = $this->findEntities($group);
      foreach ($group as $index => $question) {
        $findings[] = match ($question->string('kind')) {
          'entity' => $this->entity($question, ...($found[$index] ?? [NULL, NULL])),
          'user' => $this->user($question),
          'config' => $this->config($question),
          default => throw new InvalidInput('"kind" must be entity, user or config.'),
        } + self::NOTHING;
        if ($this->limits->timeIsUp()) {
          return $findings;
        }
      }
    }
    return $findings;
  }

  /**
   * Loads the entity and the record for each question that finds one.
   *
   * @phpstan-param list<\Drupal\entity_ferry\Input\JsonObject> $questions
   * @phpstan-return array<int, array{\Drupal\Core\Entity\ContentEntityInterface, ?\Drupal\entity_ferry\Record\Record}>
   */
  private function findEntities(array $questions): array {
    $types = $this->policy->searchableTypes();
    $wanted = [];
    foreach ($questions as $index => $question) {
      if ($question->string('kind') === 'entity') {
        $type_id = $question->optionalString('entityType');
        foreach ($type_id === NULL ? array_diff($types, ['user']) : array_intersect($types, [$type_id]) as $type) {
          $wanted[$type][$index] = $question->identifier('uuid');
        }
      }
    }
    $found = [];
    foreach ($wanted as $type_id => $uuids) {
      $ids = $this->finder->ids($type_id, array_values($uuids));
      $entities = $ids ? $this->entityTypes->getStorage($type_id)->loadMultiple($ids) : [];
      $records = $this->records->loadMultiple($type_id, $entities);
      $this->fingerprints->preloadParts(array_column($records, 'partIds'));
      foreach ($uuids as $index => $uuid) {
        $id = $ids[strtolower($uuid)] ?? -1;
        if (($entities[$id] ?? NULL) instanceof ContentEntityInterface) {
          $found[$index] ??= [$entities[$id], $records[$id] ?? NULL];
        }
      }
    }
    return $found;
  }

  /**
   * Answers a question about a content entity.
   *
   * @phpstan-return array<string, mixed>
   */
  private function entity(JsonObject $question, ?ContentEntityInterface $entity, ?Record $record): array {
    $taken = [];
    foreach ($question->has('aliases') ? $question->objects('aliases') : [] as $wish) {
      if ($this->aliases->isTaken($wish->string('alias'), $wish->identifier('langcode'), $entity)) {
        $taken[] = $wish->string('alias');
      }
    }
    $finding = ['takenAliases' => array_values(array_unique($taken))];
    if (!$entity) {
      return $finding;
    }
    $written = $record?->body?->sha256;
    $present = $written === NULL || !$entity instanceof FileInterface ? NULL : $this->bodies->sha256($entity->getFileUri(), $record->body);
    if ($entity instanceof FileInterface) {
      $finding['file'] = ['uri' => (string) $entity->getFileUri(), 'sha256' => $present === $written ? $written : NULL];
    }
    if ($record) {
      $published = $record->publishedLangcodes($entity);
      $langcodes = array_filter($record->langcodes(), static fn (string $langcode): bool => Fingerprints::translation($entity, $langcode) !== NULL);
      $finding['record'] = [
        // A body that has gone is no edit. It only needs sending again.
        'digest' => $record->complete && ($written === NULL || $present !== NULL) ? $record->digest : NULL,
        'edited' => ($present !== NULL && $present !== $written)
        || $this->fingerprints->isEdited($entity, $record)
        || $this->pending->of($entity, $record->langcodes()) !== NULL,
        'draft' => $record->draft,
        'written' => $record->written,
        'published' => (bool) $published,
        'langcodes' => array_values(array_unique([...array_intersect([$entity->language()->getId()], $langcodes), ...$langcodes])),
        'publishedLangcodes' => $published,
      ] + ($record->lacks === NULL ? [] : ['lacks' => $record->lacks]);
    }
    $finding['published'] = Unpublisher::hasPublished($entity);
    if ($question->flag('withFingerprint')) {
      $finding['fingerprint'] = $this->conflicts->fingerprint($entity, $record);
    }
    return ['id' => (int) $entity->id(), 'entityType' => $entity->getEntityTypeId()] + $finding;
  }

  /**
   * Finds a user by UUID, then by name.
   *
   * @phpstan-return array<string, mixed>
   */
  private function user(JsonObject $question): array {
    $uuid = $question->optionalString('uuid');
    $name = $question->optionalString('name');
    $ids = $uuid === NULL ? [] : $this->finder->ids('user', [$question->identifier('uuid')]);
    if (!$ids && $name !== NULL && $name !== '') {
      $ids = $this->entityTypes->getStorage('user')->getQuery()->accessCheck(FALSE)->condition('name', $name)->execute();
    }
    return $ids ? ['id' => (int) reset($ids), 'entityType' => 'user'] : [];
  }

  /**
   * Finds configuration by its machine name.
   *
   * @phpstan-return array<string, mixed>
   */
  private function config(JsonObject $question): array {
    $type_id = $question->string('entityType');
    $id = $question->string('id');
    $exists = $this->entityTypes->getDefinition($type_id, FALSE) instanceof ConfigEntityTypeInterface
      && mb_check_encoding($id, 'ASCII')
      && $this->entityTypes->getStorage($type_id)->load($id);
    return $exists ? ['id' => 0, 'entityType' => $type_id] : [];
  }

}
