<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\EntityFinder;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\BodyPlanner;
use Drupal\entity_ferry\File\Placement;
use Drupal\entity_ferry\Input\EntitySave;
use Drupal\entity_ferry\Input\EntityValues;
use Drupal\entity_ferry\Model\TypePolicy;
use Drupal\entity_ferry\Record\Record;
use Drupal\entity_ferry\Record\ValueReader;
use Drupal\file\FileInterface;

/**
 * Works out what a save would write, and writes nothing.
 */
final class Planner {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityFinder $finder,
    private readonly TypePolicy $policy,
    private readonly ValueReader $reader,
    private readonly CandidateBuilder $builder,
    private readonly BodyPlanner $bodies,
  ) {}

  /**
   * Plans a save over what is stored. A file's placement may be given.
   */
  public function plan(EntitySave $save, ?ContentEntityInterface $stored, ?Record $record, ?Placement $placement = NULL): Plan {
    $held = $stored && $save->parts ? array_change_key_case($this->reader->parts($stored)) : [];
    $others = $this->otherParts($save, $held);
    $borrowed = array_filter($others, function (ContentEntityInterface $part) use ($stored): bool {
      $host = $this->finder->hostOf($part);
      return !TypePolicy::isPartType($host->getEntityType()) && $host->uuid() !== $stored?->uuid();
    });
    $stored_parts = $held + $others;
    $parts = [];
    foreach ($save->parts as $uuid => $values) {
      $parts[$uuid] = $this->builder->build($values, $stored_parts[strtolower($values->uuid)] ?? NULL, $parts, $save, $record);
      // A revision has one parent, whose status decides who may see the part.
      $parts[$uuid]->isBorrowed = isset($borrowed[strtolower($values->uuid)]);
    }
    $file = $stored instanceof FileInterface ? $stored : NULL;
    $placement ??= $save->values->entityType === 'file' ? $this->bodies->plan($save, $file, $record?->body) : NULL;
    $values = $placement ? $this->placed($save->values, $placement) : $save->values;
    $host = $this->builder->build($values, $stored, $parts, $save, $record);
    if ($stored && $placement?->body && $placement->body->sha256 !== $placement->oldSha256) {
      $old = $placement->oldSha256 === NULL ? [] : [['sha256' => $placement->oldSha256]];
      $host->differences[] = [$values->firstLangcode(), 'body', $old, [['sha256' => $placement->body->sha256]]];
    }
    return new Plan($save, $record, $host, $parts, $placement);
  }

  /**
   * Finds the parts that exist and that the entity does not hold now.
   *
   * @phpstan-param array<string, \Drupal\Core\Entity\ContentEntityInterface> $held
   * @phpstan-return array<string, \Drupal\Core\Entity\ContentEntityInterface>
   */
  private function otherParts(EntitySave $save, array $held): array {
    $parts = $wanted = [];
    foreach ($save->parts as $part) {
      if (!isset($held[strtolower($part->uuid)])) {
        $wanted[$part->entityType][] = $part->uuid;
      }
    }
    foreach ($wanted as $type_id => $uuids) {
      $parent_field = $this->entityTypes->getDefinition($type_id)->get('entity_revision_parent_type_field');
      foreach ($this->finder->ids($type_id, $uuids) as $uuid => $id) {
        $parts[$uuid] = $this->finder->loadFresh($type_id, $id);
        $parent_type = $parts[$uuid]?->get($parent_field)->value;
        if ($parent_type && !$this->policy->isWritable($parent_type)) {
          throw SaveFailure::refused("The part $uuid belongs to a $parent_type, which Ferry may not write.");
        }
      }
    }
    return array_filter($parts);
  }

  /**
   * Returns a file's values with the URI and size that it will really have.
   */
  private function placed(EntityValues $values, Placement $placement): EntityValues {
    $fields = ['uri' => [['value' => $placement->uri]]];
    if ($placement->body) {
      $fields['filesize'] = [['value' => $placement->body->size]];
    }
    elseif (is_file($placement->uri)) {
      $fields['filesize'] = [['value' => filesize($placement->uri)]];
    }
    $first = $values->firstLangcode();
    return new EntityValues($values->entityType, $values->bundle, $values->uuid, [$first => $fields + $values->translations[$first]]);
  }

}
