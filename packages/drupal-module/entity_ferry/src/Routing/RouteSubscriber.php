<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Routing;

use Drupal\Core\Routing\RouteSubscriberBase;
use Symfony\Component\Routing\RouteCollection;

/**
 * Sets what all routes of the API have in common.
 */
final class RouteSubscriber extends RouteSubscriberBase {

  public const OPTION = '_entity_ferry_api';

  /**
   * Constructs the subscriber.
   *
   * @phpstan-param array<string, string> $authenticationProviders
   */
  public function __construct(private readonly array $authenticationProviders) {}

  /**
   * {@inheritdoc}
   */
  protected function alterRoutes(RouteCollection $collection): void {
    foreach ($collection as $route) {
      if ($route->getOption(self::OPTION)) {
        $route->setOption('_auth', array_keys($this->authenticationProviders));
        $route->setOption('no_cache', TRUE);
        // RefusalSubscriber answers in maintenance mode. Core would let some
        // accounts in, and log the others out.
        $route->setOption('_maintenance_access', TRUE);
        // The Redirect module would add a language prefix.
        $route->setDefault('_disable_route_normalizer', TRUE);
      }
    }
  }

}
