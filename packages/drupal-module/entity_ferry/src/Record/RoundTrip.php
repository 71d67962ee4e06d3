<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Record;

use Drupal\entity_ferry\Model\FieldModel;

/**
 * Knows which values every database gives back exactly as it got them.
 */
final class RoundTrip {

  private const EXACT_TYPES = [
    'boolean', 'changed', 'comment', 'created', 'datetime', 'email', 'entity_reference', 'entity_reference_revisions',
    'file', 'file_uri', 'image', 'integer', 'language', 'link', 'list_string', 'path', 'string', 'string_long', 'text',
    'text_long', 'text_with_summary', 'timestamp', 'uri',
  ];

  /**
   * Tells whether a field's items are sure to be loaded as they were saved.
   *
   * @phpstan-param array<array<string, mixed>> $items
   */
  public static function isExact(FieldModel $model, array $items): bool {
    if ($items && (!in_array($model->type, self::EXACT_TYPES, TRUE) || ($model->cardinality > 0 && count($items) > $model->cardinality))) {
      return FALSE;
    }
    foreach ($items as $item) {
      foreach ($item as $name => $value) {
        $is_number = in_array($model->properties[$name] ?? NULL, ['boolean', 'integer', 'timestamp'], TRUE);
        $is_whole = is_int($value) || is_bool($value) || (is_string($value) && $value === (string) (int) $value);
        if ($value !== NULL && !$is_whole && ($is_number || is_float($value))) {
          return FALSE;
        }
      }
    }
    return TRUE;
  }

}
