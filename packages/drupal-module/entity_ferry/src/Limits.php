<?php

declare(strict_types=1);

namespace Drupal\entity_ferry;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Component\Utility\Bytes;
use Drupal\Core\Config\ConfigFactoryInterface;

/**
 * How much one request may carry, and how long it may work.
 */
final class Limits {

  public const SAVES = 100;
  public const LOOKUPS = 500;
  public const PARTS = 2000;

  /**
   * The most UUIDs or language codes in one list of a save.
   */
  public const NAMES = 1000;
  public const JSON_DEPTH = 64;
  public const FILE_BYTES = 1024 ** 3;
  public const MIN_REQUEST_BYTES = 64 * 1024;
  public const LOCK_WAIT_SECONDS = 3;

  private const CHUNK_BYTES = 8 * 1024 ** 2;
  private const BUDGET_SECONDS = 3;

  /**
   * The bytes of memory that are allowed for each byte of a request.
   */
  private const MEMORY_PER_BYTE = 16;

  public function __construct(
    private readonly ConfigFactoryInterface $config,
    private readonly TimeInterface $time,
  ) {}

  /**
   * Returns the largest request that both the settings and PHP allow.
   */
  public function requestBytes(): int {
    $limits = [
      max(self::MIN_REQUEST_BYTES, (int) $this->config->get('entity_ferry.settings')->get('request_bytes')),
      self::iniBytes('post_max_size'),
      intdiv(self::iniBytes('memory_limit'), self::MEMORY_PER_BYTE),
    ];
    return min(array_filter($limits));
  }

  /**
   * Returns the largest chunk of an upload.
   */
  public function chunkBytes(): int {
    return min(self::CHUNK_BYTES, $this->requestBytes());
  }

  /**
   * Tells whether the request should start no more work.
   */
  public function timeIsUp(): bool {
    return $this->time->getCurrentMicroTime() - $this->time->getRequestMicroTime() >= self::BUDGET_SECONDS;
  }

  /**
   * Lists the limits for Ferry.
   *
   * @phpstan-return array<string, int>
   */
  public function describe(): array {
    return [
      'requestBytes' => $this->requestBytes(),
      'chunkBytes' => $this->chunkBytes(),
      'fileBytes' => self::FILE_BYTES,
      'saves' => self::SAVES,
      'lookups' => self::LOOKUPS,
      'parts' => self::PARTS,
    ];
  }

  /**
   * Reads a size from PHP's settings, with 0 for no limit.
   */
  private static function iniBytes(string $name): int {
    $value = (string) ini_get($name);
    return (int) $value > 0 ? (int) Bytes::toNumber($value) : 0;
  }

}
