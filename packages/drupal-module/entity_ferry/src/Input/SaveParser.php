<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

use Drupal\Core\Entity\EntityTypeBundleInfoInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\File\UriRules;
use Drupal\entity_ferry\Limits;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Model\TypePolicy;

/**
 * Reads one entity of a request, and checks it against the site's model.
 */
final class SaveParser {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityTypeBundleInfoInterface $bundles,
    private readonly LanguageManagerInterface $languages,
    private readonly TypePolicy $policy,
    private readonly FieldModels $models,
    private readonly ItemChecker $items,
    private readonly UriRules $uriRules,
  ) {}

  /**
   * Parses an entity with its parts.
   */
  public function parse(JsonObject $json): EntitySave {
    if (count($json->list('parts')) > Limits::PARTS) {
      throw SaveFailure::refused(sprintf('An entity may have %d parts at most.', Limits::PARTS));
    }
    $parts = $held = [];
    foreach ($json->objects('parts') as $part_json) {
      $part = $this->values($part_json, $parts, $held);
      if (!TypePolicy::isPartType($this->entityTypes->getDefinition($part->entityType))) {
        throw SaveFailure::refused("An entity of the type $part->entityType cannot be saved as a part of another.");
      }
      if (isset($parts[$part->uuid]) || $part->uuid === $json->identifier('uuid')) {
        throw new InvalidInput("The part $part->uuid is sent twice.");
      }
      $parts[$part->uuid] = $part;
    }
    $values = $this->values($json, $parts, $held);
    if ($orphans = array_diff_key($parts, $held)) {
      throw new InvalidInput(sprintf('No field holds the part %s.', array_key_first($orphans)));
    }
    if ($values->entityType === 'file') {
      $this->uriRules->check($values);
    }
    elseif ($json->has('body')) {
      throw new InvalidInput('Only a file has a body.');
    }
    $targets = [];
    foreach ($json->objects('targets') as $target) {
      $targets[$target->string('entityType')][] = [$target->number('id'), $target->string('uuid')];
    }
    return new EntitySave(
      values: $values,
      parts: $parts,
      digest: $json->identifier('digest'),
      draft: $json->boolean('draft'),
      overwrite: $json->boolean('overwrite'),
      languages: $json->has('languages') ? $json->list('languages') : NULL,
      targets: $targets,
      body: $json->has('body') ? $this->body($json->object('body')) : NULL,
      seen: $json->optionalString('seen'),
      unpublish: $json->has('unpublish') ? $json->strings('unpublish', Limits::NAMES) : [],
      lacks: $json->has('lacks') ? $json->strings('lacks', Limits::NAMES) : NULL,
    );
  }

  /**
   * Parses the values of an entity or part, and notes the parts that it holds.
   *
   * @phpstan-param array<string, \Drupal\entity_ferry\Input\EntityValues> $parts
   * @phpstan-param array<true> $held
   */
  private function values(JsonObject $json, array $parts, array &$held): EntityValues {
    [$type_id, $bundle] = [$json->string('entityType'), $json->string('bundle')];
    $type = $this->entityTypes->getDefinition($type_id, FALSE) ?? throw new InvalidInput("The site has no entity type $type_id.");
    $this->policy->checkWritable($type_id);
    if (!isset($this->bundles->getBundleInfo($type_id)[$bundle])) {
      throw new InvalidInput("The entity type $type_id has no bundle $bundle.");
    }
    $models = $this->models->ofBundle($type_id, $bundle);
    $all = $json->objects('translations') ?: throw new InvalidInput('"translations" is empty.');
    $translations = [];
    foreach ($all as $index => $translation) {
      $langcode = $translation->string('langcode');
      $language = $this->languages->getLanguage($langcode) ?? throw new InvalidInput("The site has no language $langcode.");
      if (isset($translations[$langcode]) || (count($all) > 1 && ($language->isLocked() || !$type->isTranslatable()))) {
        throw new InvalidInput("This $type_id cannot have a further translation beside $langcode.");
      }
      $translations[$langcode] = [];
      $fields = $translation->object('fields');
      foreach (array_map('strval', array_keys($fields->members)) as $name) {
        $model = $models[$name] ?? throw new InvalidInput("$type_id.$bundle has no field $name.");
        if (!$model->writable) {
          throw SaveFailure::refused("The field $name of $type_id.$bundle cannot be written.");
        }
        if ($index > 0 && !$model->translatable) {
          throw new InvalidInput("The field $name is not translatable, so only the first translation may have it.");
        }
        $items = array_map(fn (JsonObject $item): array => $this->items->check($name, $model, $item), $fields->objects($name));
        foreach ($model->holdsParts ? array_column($items, 'part') : [] as $uuid) {
          if (($parts[$uuid] ?? NULL)?->entityType !== $model->targetType) {
            throw new InvalidInput("The field $name holds $uuid, which is no $model->targetType among the parts before it.");
          }
          $held[$uuid] = TRUE;
        }
        $translations[$langcode][$name] = $items;
      }
    }
    return new EntityValues($type_id, $bundle, $json->identifier('uuid'), $translations);
  }

  /**
   * Parses a file's body, and checks the hash of one that is inline.
   */
  private function body(JsonObject $json): Body {
    [$sha256, $size] = [$json->sha256('sha256'), $json->number('size')];
    if ($size > Limits::FILE_BYTES) {
      throw SaveFailure::refused(sprintf('A file may have %d bytes at most.', Limits::FILE_BYTES));
    }
    $bytes = $json->has('base64') ? base64_decode($json->string('base64'), TRUE) : NULL;
    if ($bytes === FALSE || ($bytes !== NULL && (strlen($bytes) !== $size || hash('sha256', $bytes) !== $sha256))) {
      throw new InvalidInput('The body does not have the size and hash that it is said to have.');
    }
    return new Body($sha256, $size, $bytes);
  }

}
