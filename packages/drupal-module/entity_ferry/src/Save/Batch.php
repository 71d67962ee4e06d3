<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Save;

use Drupal\Core\Database\DatabaseException;
use Drupal\Core\Messenger\MessengerInterface;
use Drupal\Core\Utility\Error;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Input\JsonObject;
use Drupal\entity_ferry\Limits;
use Psr\Log\LoggerInterface;

/**
 * Takes the entities of a request one by one, so that a bad one fails alone.
 */
final class Batch {

  private const MAX_MESSAGE_CHARACTERS = 2000;

  public function __construct(
    private readonly Transactions $transactions,
    private readonly Limits $limits,
    private readonly MessengerInterface $messenger,
    private readonly LoggerInterface $logger,
  ) {}

  /**
   * Works on the first entities: at least one, and as many as time allows.
   *
   * It also stops after a result that has one of the $last_statuses.
   *
   * @phpstan-param list<mixed> $entities
   * @phpstan-param string[] $last_statuses
   * @phpstan-return list<array<string, mixed>>
   */
  public function run(array $entities, \Closure $work, array $last_statuses = []): array {
    $results = [];
    foreach ($entities as $entity) {
      try {
        $results[] = $work(JsonObject::of($entity, 'An entity'));
      }
      catch (\Throwable $error) {
        $uuid = is_array($entity) && is_string($entity['uuid'] ?? NULL) ? $entity['uuid'] : '';
        [$code, $message] = $this->explain($error);
        $message = mb_substr($message, 0, self::MAX_MESSAGE_CHARACTERS);
        $results[] = ['status' => 'failed', 'uuid' => $uuid, 'code' => $code, 'message' => $message];
      }
      if ($this->limits->timeIsUp() || $this->transactions->isBroken() || in_array(end($results)['status'], $last_statuses, TRUE)) {
        break;
      }
    }
    // Hooks leave messages for an editor, which would pile up in a session.
    $this->messenger->deleteAll();
    return $results;
  }

  /**
   * Returns the code and the message for an error, and logs an unforeseen one.
   *
   * @phpstan-return array{string, string}
   */
  private function explain(\Throwable $error): array {
    // The storage wraps what a hook throws.
    for ($cause = $error; $cause; $cause = $cause->getPrevious()) {
      if ($cause instanceof SaveFailure || $cause instanceof InvalidInput) {
        return [$cause instanceof SaveFailure ? $cause->reason : 'invalid', $cause->getMessage()];
      }
    }
    if (Transactions::isContention($error)) {
      return ['busy', 'The database is busy with another save.'];
    }
    try {
      $this->logger->error(Error::DEFAULT_ERROR_MESSAGE, Error::decodeException($error));
    }
    catch (\Throwable) {
      // The log may be in the database that has just failed.
    }
    // Drupal's wrapper adds the query and its values to the driver's message.
    for ($cause = $error; $cause->getPrevious(); $cause = $cause->getPrevious()) {
      if ($cause instanceof DatabaseException) {
        return ['error', $cause->getPrevious()->getMessage()];
      }
    }
    return ['error', $error->getMessage() ?: $error::class];
  }

}
