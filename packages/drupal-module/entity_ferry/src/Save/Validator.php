<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Component\Render\PlainTextOutput;
use Drupal\Core\Database\DatabaseException;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Field\FieldItemListInterface;
use Drupal\Core\TypedData\TypedDataInterface;
use Drupal\Core\TypedData\TypedDataManagerInterface;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Fingerprints;
use Symfony\Component\Validator\Constraint;

/**
 * Validates what is about to be saved, and names the field of each violation.
 *
 * It goes field by field. An entity's own validate() would also compute every
 * computed field, and ask the provider of a remote video.
 */
final class Validator {

  private const MAX_VIOLATIONS = 100;

  /**
   * Constraints on what an editor may do, and not on what content may be.
   *
   * ValidReference and FileUriUnique are here too: the first rejects targets
   * that are unpublished or not saved yet, and files may share a body.
   */
  private const SKIPPED = [
    'BookOutlineConstraint', 'CommentNameConstraint', 'ContentTranslationSynchronizedFieldsConstraint',
    'EntityChangedConstraint', 'EntityUntranslatableFieldsConstraint', 'FileUriUnique', 'LinkAccessConstraint',
    'MenuSettingsConstraint', 'MenuTreeHierarchyConstraint', 'ModerationStateConstraint', 'OEmbedResourceConstraint',
    'PathAliasConstraint', 'ReferenceAccessConstraint', 'TaxonomyTermHierarchyConstraint', 'ValidReferenceConstraint',
  ];

  public function __construct(
    private readonly TypedDataManagerInterface $typedData,
    private readonly FieldModels $models,
  ) {}

  /**
   * Lists the violations of an entity and its parts.
   */
  public function violations(Plan $plan): array {
    $violations = [];
    foreach ($plan->candidates() as $candidate) {
      $values = $candidate->values;
      $owner = $candidate === $plan->host ? '' : " of $values->entityType $values->uuid";
      foreach ($values->translations as $langcode => $fields) {
        $translation = Fingerprints::translation($candidate->entity, $langcode);
        foreach ($this->ofTranslation($translation, $fields, $langcode === $values->firstLangcode()) as $name => $message) {
          $violations[] = "$name ($langcode)$owner: " . mb_substr(PlainTextOutput::renderFromHtml($message), 0, 500);
        }
      }
    }
    return array_slice(array_values(array_unique($violations)), 0, self::MAX_VIOLATIONS);
  }

  /**
   * Yields the messages for a translation's sent and required fields, by name.
   */
  private function ofTranslation(ContentEntityInterface $translation, array $sent, bool $is_first): \Generator {
    $models = $this->models->ofEntity($translation);
    foreach ($translation->getFieldDefinitions() as $name => $definition) {
      $model = $models[$name] ?? NULL;
      $applies = $model?->writable && !$definition->isComputed() && ($is_first || $model->translatable);
      if ($applies && (!empty($sent[$name]) || $definition->isRequired())) {
        foreach ($this->ofField($translation->get($name), $model) as $message) {
          yield $name => $message;
        }
      }
    }
    foreach ($this->check($translation->getTypedData(), FALSE) as $path => $message) {
      yield explode('.', $path)[0] ?: $translation->getEntityTypeId() => $message;
    }
  }

  /**
   * Yields the messages for one field.
   */
  private function ofField(FieldItemListInterface $field, FieldModel $model): \Generator {
    yield from $this->check($field, FALSE);
    $handler = $model->targetType ? $field->getSetting('handler_settings') : NULL;
    $bundles = $handler['target_bundles'] ?? NULL;
    foreach ($field as $item) {
      if (!$model->holdsParts) {
        yield from $this->check($item, TRUE);
      }
      // A dry run has 0 for a target that it would create.
      if ($model->targetType && ($model->holdsParts || !empty($item->target_id))) {
        $target = $item->entity;
        if (!$target) {
          yield "The referenced $model->targetType $item->target_id does not exist.";
        }
        elseif ($bundles && in_array($target->bundle(), $bundles) === !empty($handler['negate'])) {
          yield "The field does not allow a $model->targetType of the bundle {$target->bundle()}.";
        }
      }
    }
  }

  /**
   * Yields the messages for some data by path, with or without its properties.
   */
  private function check(TypedDataInterface $data, bool $with_properties): \Generator {
    try {
      $constraints = $with_properties ? NULL : array_values(array_filter($data->getConstraints(), self::applies(...)));
      foreach ($constraints === [] ? [] : $this->typedData->getValidator()->validate($data, $constraints) as $violation) {
        if (self::applies($violation->getConstraint())) {
          yield (string) $violation->getPropertyPath() => (string) $violation->getMessage();
        }
      }
    }
    catch (\Exception $error) {
      if ($error instanceof DatabaseException) {
        throw $error;
      }
      yield '' => "Drupal cannot validate this: {$error->getMessage()}";
    }
  }

  /**
   * Tells whether a constraint says something about the content.
   */
  private static function applies(?Constraint $constraint): bool {
    return !$constraint || !in_array(substr((string) strrchr($constraint::class, '\\'), 1), self::SKIPPED, TRUE);
  }

}
