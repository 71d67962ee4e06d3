<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\redirect\Entity\Redirect;

/**
 * Keeps to the Redirect module's rule of one redirect for each path.
 */
final class Redirects {

  public function __construct(private readonly EntityTypeManagerInterface $entityTypes) {}

  /**
   * Returns the redirect that one about to be saved must replace, if any.
   *
   * When an alias changes, each site makes the same redirect under a UUID of
   * its own. Only such a twin is replaced.
   */
  public function twin(ContentEntityInterface $entity): ?ContentEntityInterface {
    if (!$entity instanceof Redirect) {
      return NULL;
    }
    $source = $entity->get('redirect_source');
    $hash = Redirect::generateHash(rtrim((string) $source->path, '/'), (array) $source->query, $entity->get('language')->value);
    $other = current($this->entityTypes->getStorage('redirect')->loadByProperties(['hash' => $hash]));
    if (!$other instanceof Redirect || $other->uuid() === $entity->uuid()) {
      return NULL;
    }
    if ($other->get('redirect_redirect')->uri !== $entity->get('redirect_redirect')->uri) {
      throw SaveFailure::refused("The site has a redirect of its own from /$source->path, which leads elsewhere.");
    }
    return $other;
  }

  /**
   * Brings back deleted redirects, given their values, where their path is free.
   *
   * @phpstan-param array<array<string, array<array<string, mixed>>>> $redirects
   */
  public function restore(array $redirects): void {
    foreach ($this->entityTypes->hasDefinition('redirect') ? $redirects : [] as $values) {
      $storage = $this->entityTypes->getStorage('redirect');
      $is_there = static fn (string $field): bool => (bool) $storage->loadByProperties([$field => $values[$field][0]['value']]);
      if (!$is_there('hash') && !$is_there('uuid')) {
        $storage->create($is_there('rid') ? array_diff_key($values, ['rid' => TRUE]) : $values)->enforceIsNew()->save();
      }
    }
  }

}
