<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Model;

use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Session\AccountInterface;

/**
 * The site's text formats, as the current account may use them.
 */
final class TextFormats {

  /**
   * The answer of all(), once it is known.
   *
   * @var array<string, bool>|null
   */
  private ?array $formats = NULL;

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly AccountInterface $account,
  ) {}

  /**
   * Returns whether the account may use each format, by ID.
   *
   * @phpstan-return array<string, bool>
   */
  public function all(): array {
    return $this->formats ??= array_map(
      fn ($format): bool => $format->status() && $format->access('use', $this->account),
      $this->entityTypes->hasDefinition('filter_format') ? $this->entityTypes->getStorage('filter_format')->loadMultiple() : [],
    );
  }

}
