<?php

/**
 * @file
 * Brings what an earlier version of the Entity Ferry module stored up to date.
 */

declare(strict_types=1);

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\entity_ferry\Integration\Redirects;
use Drupal\entity_ferry\Undo\Journal;

/**
 * Notes the redirects that pushes have caused, to tell them from the site's own.
 *
 * @phpstan-param array<string, mixed> $sandbox
 */
function entity_ferry_post_update_record_caused_redirects(array &$sandbox): void {
  $query = \Drupal::database()->select(Journal::TABLE, 'j')->fields('j', ['entity_id'])
    ->condition('entity_type', 'redirect')
    ->condition('entity_id', $sandbox['after'] ?? 0, '>')
    ->groupBy('entity_id')
    // A save with no log is an editor's.
    ->having("MIN([log]) <> ''");
  $ids = \Drupal::entityTypeManager()->hasDefinition('redirect') ? $query->orderBy('entity_id')->range(0, 200)->execute()->fetchCol() : [];
  foreach ($ids ? \Drupal::entityTypeManager()->getStorage('redirect')->loadMultiple($ids) : [] as $redirect) {
    assert($redirect instanceof ContentEntityInterface);
    \Drupal::service(Redirects::class)->noteCaused($redirect, '');
  }
  $sandbox['after'] = end($ids);
  $sandbox['#finished'] = $ids ? 0.5 : 1;
}
