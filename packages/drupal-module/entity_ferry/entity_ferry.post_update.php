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
 */
function entity_ferry_post_update_record_caused_redirects(): void {
  if (!\Drupal::entityTypeManager()->hasDefinition('redirect')) {
    return;
  }
  $storage = \Drupal::entityTypeManager()->getStorage('redirect');
  $ids = \Drupal::database()->select(Journal::TABLE, 'j')->fields('j', ['entity_id'])
    ->condition('entity_type', 'redirect')
    ->groupBy('entity_id')
    // A save with no log is an editor's.
    ->having("MIN([log]) <> ''")
    ->execute()->fetchCol();
  foreach (array_chunk($ids, 200) as $chunk) {
    foreach ($storage->loadMultiple($chunk) as $redirect) {
      assert($redirect instanceof ContentEntityInterface);
      \Drupal::service(Redirects::class)->noteCaused($redirect, '');
    }
    $storage->resetCache($chunk);
  }
}
