<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Exception;

use Symfony\Component\HttpKernel\Exception\HttpException;

/**
 * The refusal of a whole request.
 */
final class Refusal extends HttpException {

  private const STATUSES = [
    'login' => 401,
    'permission' => 403,
    'csrf' => 403,
    'maintenance' => 503,
    'protocol' => 400,
    'too_large' => 413,
    'invalid' => 400,
  ];

  public function __construct(public readonly string $reason, string $message) {
    parent::__construct(self::STATUSES[$reason], $message);
  }

}
