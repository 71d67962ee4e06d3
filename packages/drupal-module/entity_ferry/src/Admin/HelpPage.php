<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Admin;

use Drupal\Core\StringTranslation\StringTranslationTrait;
use Drupal\Core\Url;

/**
 * The module's page under Help.
 */
final class HelpPage {

  use StringTranslationTrait;

  /**
   * Returns the page's HTML.
   */
  public function html(): string {
    $links = [
      ':permissions' => Url::fromRoute('user.admin_permissions', [], ['fragment' => 'module-entity_ferry'])->toString(),
      ':settings' => Url::fromRoute('entity_ferry.settings')->toString(),
      ':status' => Url::fromRoute('system.status')->toString(),
    ];
    $uses = [
      [
        $this->t('Letting Ferry in'),
        $this->t('Give the <a href=":permissions">permission to push</a> only to an account of its own. It reads and writes all allowed content.', $links),
      ],
      [
        $this->t('Limiting what it writes'),
        $this->t('Choose the entity types in the <a href=":settings">settings</a>. Users and configuration are never written.', $links),
      ],
      [
        $this->t('Editing pushed content'),
        $this->t('A push that would replace your edit reports a conflict. The edit stays unless the person who pushes chooses to overwrite it.'),
      ],
      [
        $this->t('Rolling back a push'),
        $this->t('The site keeps what a push replaced for the days in the settings, so that <code>ferry rollback</code> can restore it. Cron then clears it.'),
      ],
      [
        $this->t('Checking the site'),
        $this->t('The <a href=":status">status report</a> shows the private folder, the isolation level of the database, and the size of the logs.', $links),
      ],
    ];
    $about = $this->t('Entity Ferry is a program that copies content between Drupal sites. This module receives what it pushes, and fetches nothing.');
    $terms = implode(array_map(static fn (array $use): string => "<dt>$use[0]</dt><dd>$use[1]</dd>", $uses));
    return "<h2>{$this->t('About')}</h2><p>$about</p><h2>{$this->t('Uses')}</h2><dl>$terms</dl>";
  }

}
