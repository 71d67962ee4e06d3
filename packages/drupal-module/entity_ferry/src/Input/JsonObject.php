<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

use Drupal\entity_ferry\Exception\InvalidInput;

/**
 * An object from a request, whose members are checked as they are read.
 */
final class JsonObject {

  /**
   * Constructs the object.
   *
   * @phpstan-param mixed[] $members
   */
  private function __construct(public readonly array $members) {}

  /**
   * Wraps a decoded value, which $what names in an error.
   */
  public static function of(mixed $value, string $what): self {
    return is_array($value) && (!$value || !array_is_list($value))
      ? new self($value)
      : throw new InvalidInput("$what must be an object.");
  }

  /**
   * Tells whether a member is there and not null.
   */
  public function has(string $key): bool {
    return isset($this->members[$key]);
  }

  /**
   * Reads a string.
   */
  public function string(string $key): string {
    return $this->read($key, 'is_string', 'a string');
  }

  /**
   * Reads a string or null.
   */
  public function optionalString(string $key): ?string {
    return $this->has($key) ? $this->string($key) : NULL;
  }

  /**
   * Reads a string that fits an ASCII column, such as a UUID.
   */
  public function identifier(string $key): string {
    $test = static fn (mixed $value): bool => is_string($value) && preg_match('/^[ -~]{1,128}$/D', $value);
    return $this->read($key, $test, '1 to 128 printable ASCII characters');
  }

  /**
   * Reads a SHA-256 hash.
   */
  public function sha256(string $key): string {
    $test = static fn (mixed $value): bool => is_string($value) && preg_match('/^[0-9a-f]{64}$/D', $value);
    return $this->read($key, $test, '64 hexadecimal digits in lower case');
  }

  /**
   * Reads a whole number, from 0 up.
   */
  public function number(string $key): int {
    return $this->read($key, static fn (mixed $value): bool => is_int($value) && $value >= 0, 'a whole number');
  }

  /**
   * Reads true or false.
   */
  public function boolean(string $key): bool {
    return $this->read($key, 'is_bool', 'true or false');
  }

  /**
   * Reads a list of anything.
   *
   * @phpstan-return list<mixed>
   */
  public function list(string $key): array {
    return $this->read($key, static fn (mixed $value): bool => is_array($value) && array_is_list($value), 'a list');
  }

  /**
   * Reads a list of short strings.
   *
   * @phpstan-return string[]
   */
  public function strings(string $key, int $limit): array {
    $is_short = static fn (mixed $value): bool => is_string($value) && strlen($value) <= 128;
    $list = $this->list($key);
    return count($list) <= $limit && array_filter($list, $is_short) === $list
      ? $list
      : throw new InvalidInput("\"$key\" must be a list of up to $limit short strings.");
  }

  /**
   * Tells whether a member that may be left out is true.
   */
  public function flag(string $key): bool {
    return $this->has($key) && $this->boolean($key);
  }

  /**
   * Reads an object.
   */
  public function object(string $key): self {
    return self::of($this->members[$key] ?? NULL, "\"$key\"");
  }

  /**
   * Reads a list of objects.
   *
   * @return self[]
   *   The objects.
   */
  public function objects(string $key): array {
    return array_map(static fn (mixed $value): self => self::of($value, "Each item of \"$key\""), $this->list($key));
  }

  /**
   * Reads a member that passes a test.
   */
  private function read(string $key, callable $test, string $expected): mixed {
    $value = $this->members[$key] ?? NULL;
    return $test($value) ? $value : throw new InvalidInput("\"$key\" must be $expected.");
  }

}
