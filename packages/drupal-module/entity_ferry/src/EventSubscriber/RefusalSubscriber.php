<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\EventSubscriber;

use Drupal\Core\Routing\RouteObjectInterface;
use Drupal\Core\Session\AccountInterface;
use Drupal\Core\State\StateInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\Refusal;
use Drupal\entity_ferry\Routing\RouteSubscriber;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpKernel\Event\ExceptionEvent;
use Symfony\Component\HttpKernel\Event\RequestEvent;
use Symfony\Component\HttpKernel\Exception\AccessDeniedHttpException;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Answers each refusal on the API's routes as JSON, with a code for its cause.
 */
final class RefusalSubscriber implements EventSubscriberInterface {

  private const PERMISSION = 'push content with entity ferry';

  public function __construct(
    private readonly AccountInterface $account,
    private readonly StateInterface $state,
  ) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [
      // After routing.
      KernelEvents::REQUEST => ['onRequest', 30],
      // Before core turns a denial into a challenge or a page.
      KernelEvents::EXCEPTION => ['onException', 250],
    ];
  }

  /**
   * Refuses every account in maintenance mode.
   */
  public function onRequest(RequestEvent $event): void {
    if ($this->isApi($event) && ($refusal = $this->maintenance())) {
      $this->answer($event, $refusal);
    }
  }

  /**
   * Answers a refusal, bad input or a denial of access.
   */
  public function onException(ExceptionEvent $event): void {
    $error = $event->getThrowable();
    $refusal = match (TRUE) {
      !$this->isApi($event) => NULL,
      $error instanceof Refusal => $error,
      $error instanceof InvalidInput => new Refusal('invalid', $error->getMessage()),
      $error instanceof AccessDeniedHttpException => $this->maintenance() ?? $this->denial(),
      default => NULL,
    };
    if ($refusal) {
      $this->answer($event, $refusal);
    }
  }

  /**
   * Tells whether a request is for one of the API's routes.
   */
  private function isApi(RequestEvent $event): bool {
    $route = $event->getRequest()->attributes->get(RouteObjectInterface::ROUTE_OBJECT);
    return (bool) $route?->getOption(RouteSubscriber::OPTION);
  }

  /**
   * Returns the refusal for maintenance mode, if that is on.
   */
  private function maintenance(): ?Refusal {
    return $this->state->get('system.maintenance_mode')
      ? new Refusal('maintenance', 'The site is in maintenance mode.')
      : NULL;
  }

  /**
   * Works out which of a route's requirements was not met.
   */
  private function denial(): Refusal {
    return match (TRUE) {
      $this->account->isAnonymous() => new Refusal('login', 'The request has no login that the site accepts.'),
      $this->account->hasPermission(self::PERMISSION) => new Refusal('csrf', 'The X-CSRF-Token header is missing or wrong.'),
      default => new Refusal('permission', 'The account lacks the permission "' . self::PERMISSION . '".'),
    };
  }

  /**
   * Sets the response.
   */
  private function answer(RequestEvent $event, Refusal $refusal): void {
    $error = ['code' => $refusal->reason, 'message' => mb_scrub($refusal->getMessage())];
    $event->setResponse(new JsonResponse(['error' => $error], $refusal->getStatusCode()));
  }

}
