<?php

declare(strict_types=1);

namespace Drupal\entity_ferry_test;

use Drupal\Core\Database\Connection;
use Drupal\Core\Database\Event\StatementExecutionEndEvent;
use Drupal\Core\Database\Event\StatementExecutionStartEvent;
use Symfony\Component\EventDispatcher\EventSubscriberInterface;
use Symfony\Component\HttpKernel\Event\ControllerEvent;
use Symfony\Component\HttpKernel\KernelEvents;

/**
 * Ends PHP within a transaction of Entity Ferry, when the fault suite asks.
 *
 * The header holds "exit" or "fatal", and the number of the last SQL write.
 */
final class CrashSubscriber implements EventSubscriberInterface {

  private const HEADER = 'X-Entity-Ferry-Test-Crash';

  /**
   * How many more writes PHP survives, or 0 if no crash was asked for.
   */
  private int $writesLeft = 0;

  /**
   * Whether to run out of memory, which unlike exit() calls no destructor.
   */
  private bool $fatal = FALSE;

  public function __construct(private readonly Connection $database) {}

  /**
   * {@inheritdoc}
   */
  public static function getSubscribedEvents(): array {
    return [KernelEvents::CONTROLLER => 'readHeader', StatementExecutionEndEvent::class => 'countWrite'];
  }

  /**
   * Reads the header, once the request has passed the module's access check.
   */
  public function readHeader(ControllerEvent $event): void {
    $request = $event->getRequest();
    $is_ferry = str_starts_with((string) $request->attributes->get('_route'), 'entity_ferry.');
    if ($is_ferry && preg_match('/^(exit|fatal) (\d+)$/', $request->headers->get(self::HEADER) ?? '', $match)) {
      [$this->fatal, $this->writesLeft] = [$match[1] === 'fatal', (int) $match[2]];
      $this->database->enableEvents([StatementExecutionStartEvent::class, StatementExecutionEndEvent::class]);
    }
  }

  /**
   * Counts a write within a transaction, and ends PHP after the chosen one.
   */
  public function countWrite(StatementExecutionEndEvent $event): void {
    $counts = $this->database->inTransaction() && preg_match('/^(INSERT|UPDATE|DELETE)\b/i', $event->queryString);
    if (!$counts || $this->writesLeft === 0 || --$this->writesLeft > 0) {
      return;
    }
    header(self::HEADER . ': done', TRUE, 500);
    if ($this->fatal) {
      $limit = memory_get_usage(TRUE) + 32 * 1024 * 1024;
      ini_set('memory_limit', (string) $limit);
      echo str_repeat(' ', $limit);
    }
    exit;
  }

}
