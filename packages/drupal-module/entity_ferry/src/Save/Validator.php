<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Component\Render\PlainTextOutput;
use Drupal\Core\Database\DatabaseException;
use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Field\FieldItemInterface;
use Drupal\Core\Field\FieldItemListInterface;
use Drupal\Core\TypedData\TypedDataInterface;
use Drupal\Core\TypedData\TypedDataManagerInterface;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\FieldModels;
use Drupal\entity_ferry\Record\Fingerprints;
use Symfony\Component\Validator\Constraint;
use Symfony\Component\Validator\Constraints\Count;
use Symfony\Component\Validator\Constraints\NotNull;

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
   * Some others are checked elsewhere in the module: ValidReference rejects
   * targets that are unpublished or not saved yet, FileUriUnique files that
   * share a body, and UniqueHash the twin of a redirect.
   */
  private const SKIPPED = [
    'BookOutlineConstraint', 'CommentNameConstraint', 'ContentTranslationSynchronizedFieldsConstraint',
    'EntityChangedConstraint', 'EntityUntranslatableFieldsConstraint', 'FileUriUnique', 'LinkAccessConstraint',
    'MenuSettingsConstraint', 'MenuTreeHierarchyConstraint', 'ModerationStateConstraint', 'OEmbedResourceConstraint',
    'PathAliasConstraint', 'ReferenceAccessConstraint', 'TaxonomyTermHierarchyConstraint', 'UniqueHash',
    'ValidReferenceConstraint',
  ];

  /**
   * Field types whose items are valid or not by their value alone.
   */
  private const SIMPLE_TYPES = ['boolean', 'changed', 'created', 'entity_reference', 'timestamp'];

  /**
   * The constraints on each field as a whole, by entity type, bundle and name.
   *
   * @var array<string, \Symfony\Component\Validator\Constraint[]>
   */
  private array $constraints = [];

  /**
   * The messages for each simple value that the request has had already.
   *
   * @var array<string, string[]>
   */
  private array $known = [];

  /**
   * The IDs that the save being validated has had checked, by entity type.
   *
   * @var array<string, int[]>
   */
  private array $targets = [];

  public function __construct(
    private readonly TypedDataManagerInterface $typedData,
    private readonly FieldModels $models,
  ) {}

  /**
   * Lists the violations of an entity and its parts.
   *
   * @phpstan-return list<string>
   */
  public function violations(Plan $plan): array {
    $this->targets = array_map(static fn (array $targets): array => array_column($targets, 0), $plan->save->targets);
    $violations = [];
    foreach ($plan->candidates() as $candidate) {
      $values = $candidate->values;
      foreach ($values->translations as $langcode => $fields) {
        $translation = Fingerprints::translation($candidate->entity, $langcode);
        foreach ($this->ofTranslation($translation, $fields, $langcode === $values->firstLangcode()) as $name => $message) {
          $violations[] = $plan->label($values->uuid, $langcode, $name) . ': ' . mb_substr(PlainTextOutput::renderFromHtml($message), 0, 500);
        }
      }
    }
    return array_slice(array_values(array_unique($violations)), 0, self::MAX_VIOLATIONS);
  }

  /**
   * Yields the messages for a translation's sent and required fields, by name.
   *
   * @phpstan-param array<string, array<array<string, mixed>>> $sent
   * @phpstan-return \Generator<string, string>
   */
  private function ofTranslation(ContentEntityInterface $translation, array $sent, bool $is_first): \Generator {
    $models = $this->models->ofEntity($translation);
    $key = "{$translation->getEntityTypeId()}.{$translation->bundle()}";
    foreach ($translation->getFieldDefinitions() as $name => $definition) {
      $model = $models[$name] ?? NULL;
      $applies = $model?->writable && !$definition->isComputed() && ($is_first || $model->translatable);
      if ($applies && (!empty($sent[$name]) || $definition->isRequired())) {
        foreach ($this->ofField("$key.$name", $translation->get($name), $model) as $message) {
          yield $name => $message;
        }
      }
    }
    $typed = $translation->getTypedData();
    foreach ($this->check($typed, $this->constraints($key, $typed)) as $path => $message) {
      yield explode('.', $path)[0] ?: $translation->getEntityTypeId() => $message;
    }
  }

  /**
   * Yields the messages for one field.
   *
   * @phpstan-param \Drupal\Core\Field\FieldItemListInterface<\Drupal\Core\Field\FieldItemInterface> $field
   * @phpstan-return \Generator<string>
   */
  private function ofField(string $key, FieldItemListInterface $field, FieldModel $model): \Generator {
    $constraints = $this->constraints($key, $field);
    $is_general = static fn (Constraint $constraint): bool => $constraint instanceof Count || $constraint instanceof NotNull;
    $is_simple = in_array($model->type, self::SIMPLE_TYPES, TRUE) && array_filter($constraints, $is_general) === $constraints;
    $messages = fn (): array => [...$this->ofItems($field, $model, $constraints)];
    yield from $is_simple ? $this->known[$key . serialize($field->getValue())] ??= $messages() : $messages();
  }

  /**
   * Yields the messages for a field's items, together and one by one.
   *
   * @phpstan-param \Drupal\Core\Field\FieldItemListInterface<\Drupal\Core\Field\FieldItemInterface> $field
   * @phpstan-param \Symfony\Component\Validator\Constraint[] $constraints
   * @phpstan-return \Generator<string>
   */
  private function ofItems(FieldItemListInterface $field, FieldModel $model, array $constraints): \Generator {
    // Checking a list checks its items too.
    foreach ($constraints ? [$field] : ($model->holdsParts ? [] : $field) as $data) {
      foreach ($this->check($data, $constraints ?: NULL) as $path => $message) {
        $property = preg_replace('/^\d+\.?/', '', $path);
        yield $property === '' || $property === 'value' ? $message : trim($message) . " ($property)";
      }
    }
    foreach ($model->targetType ? $field : [] as $item) {
      yield from $this->ofTarget($item, $model, $field->getSetting('handler_settings') ?? []);
    }
  }

  /**
   * Yields the messages for an item's target, given the field's settings.
   *
   * @phpstan-param array<string, mixed> $handler
   * @phpstan-return \Generator<string>
   */
  private function ofTarget(FieldItemInterface $item, FieldModel $model, array $handler): \Generator {
    $bundles = $handler['target_bundles'] ?? NULL;
    $id = $item->__get('target_id');
    $exists = in_array($id, $this->targets[$model->targetType] ?? []);
    // A dry run has 0 for a target that it would create.
    if ($model->holdsParts || (!empty($id) && ($bundles || !$exists))) {
      $target = $item->__get('entity');
      if (!$target) {
        yield "The referenced $model->targetType $id does not exist.";
      }
      elseif ($bundles && in_array($target->bundle(), $bundles) === !empty($handler['negate'])) {
        yield "The field does not allow a $model->targetType of the bundle {$target->bundle()}.";
      }
    }
  }

  /**
   * Returns the constraints on an entity or a field that are to be checked.
   *
   * @phpstan-return \Symfony\Component\Validator\Constraint[]
   */
  private function constraints(string $key, TypedDataInterface $data): array {
    return $this->constraints[$key] ??= array_values(array_filter($data->getConstraints(), self::applies(...)));
  }

  /**
   * Yields messages by path. NULL checks all constraints, at every depth.
   *
   * @phpstan-param \Symfony\Component\Validator\Constraint[]|null $constraints
   * @phpstan-return \Generator<string, string>
   */
  private function check(TypedDataInterface $data, ?array $constraints): \Generator {
    try {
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
