<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Model\FieldModel;
use Drupal\entity_ferry\Model\TextFormats;

/**
 * Checks that a field item holds only stored properties, and nothing that runs.
 */
final class ItemChecker {

  public function __construct(private readonly TextFormats $formats) {}

  /**
   * Checks an item, and returns it as the entity API takes it.
   *
   * @phpstan-return array<string, mixed>
   */
  public function check(string $field, FieldModel $model, JsonObject $json): array {
    $item = $json->members;
    $this->checkContents($field, $item);
    if ($model->isMap()) {
      return $item;
    }
    foreach ($item as $name => $value) {
      if ($name === 'part' && $model->holdsParts) {
        $json->identifier('part');
      }
      elseif (!isset($model->properties[$name])) {
        throw new InvalidInput("The field $field stores no property $name.");
      }
      elseif ($value !== NULL) {
        $item[$name] = $this->property("$field.$name", $model, (string) $name, $value);
      }
    }
    return $item;
  }

  /**
   * Checks the value of one property, and serializes it where Drupal does not.
   */
  private function property(string $label, FieldModel $model, string $name, mixed $value): mixed {
    $data_type = $model->properties[$name];
    if (in_array($name, $model->serialized, TRUE) && (is_array($value) || !$model->configurable)) {
      return is_array($value) ? serialize($value) : throw new InvalidInput("$label must be an object or a list.");
    }
    if (is_array($value) ? !in_array($name, $model->arrays, TRUE) : $data_type === 'map') {
      throw new InvalidInput(is_array($value) ? "$label must be a single value." : "$label must be an object or a list.");
    }
    if ($data_type === 'filter_format' && $value !== '' && !isset($this->formats->all()[(string) $value])) {
      throw SaveFailure::refused("$label names the text format $value, which the site does not have.");
    }
    if ($name === 'options' && is_array($value['attributes'] ?? NULL) && preg_grep('/^on|[\s\/]/i', array_keys($value['attributes']))) {
      throw SaveFailure::refused("$label has an attribute that could run a script.");
    }
    return $value;
  }

  /**
   * Refuses, at any depth, what Drupal could later run or show unfiltered.
   *
   * @phpstan-param mixed[] $values
   */
  private function checkContents(string $field, array $values): void {
    foreach ($values as $key => $value) {
      if (is_string($key) && preg_match('/^#[a-z_]+$/D', $key)) {
        throw SaveFailure::refused("The field $field has the key $key, which Drupal would take for part of a render array.");
      }
      if (is_array($value)) {
        $this->checkContents($field, $value);
      }
      elseif ($key === 'format' && ($this->formats->all()[(string) $value] ?? TRUE) === FALSE) {
        throw SaveFailure::refused("The field $field has the text format $value, which the account may not use.");
      }
      // Some modules unserialize a string property without saying so.
      elseif (is_string($value) && preg_match('/^[aOCE]:\+?\d+:/', $value) && preg_match('/(^|[;{}])[OCE]:\+?\d+:"/', $value)) {
        throw SaveFailure::refused("The field $field holds a serialized PHP object.");
      }
    }
  }

}
