<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\Component\Datetime\TimeInterface;
use Drupal\Core\File\FileSystemInterface;
use Drupal\Core\StreamWrapper\StreamWrapperManagerInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Input\Body;

/**
 * Holds uploaded bodies until their files are saved.
 *
 * They are in the private folder, which all web servers of a site share, or
 * else in the temporary one. A body gets its final name once its hash is right.
 */
final class Staging {

  /**
   * The folder's name. No pushed file can be in it, as it starts with a dot.
   */
  public const FOLDER = '.entity_ferry';

  public const KEEP_SECONDS = 6 * 3600;

  public function __construct(
    private readonly FileSystemInterface $fileSystem,
    private readonly StreamWrapperManagerInterface $wrappers,
    private readonly TimeInterface $time,
  ) {}

  /**
   * Adds what is new in a chunk, and returns how many bytes the body now has.
   */
  public function append(string $sha256, int $size, int $offset, string $chunk): int {
    if ($offset + strlen($chunk) > $size) {
      throw new InvalidInput('The chunk ends past the size of the body.');
    }
    $body = new Body($sha256, $size);
    if ($this->find($body)) {
      return $size;
    }
    $folder = $this->folder();
    $partial = $this->uri($body) . '.partial';
    $this->fileSystem->prepareDirectory($folder, FileSystemInterface::CREATE_DIRECTORY);
    $handle = @fopen($partial, 'ab') ?: throw new \RuntimeException("Entity Ferry cannot write to $folder.");
    try {
      flock($handle, LOCK_EX);
      // A rival upload may have finished while this one waited for the lock.
      clearstatcache();
      if ($this->find($body)) {
        return $size;
      }
      $received = fstat($handle)['size'];
      $new = $offset <= $received ? substr($chunk, $received - $offset) : '';
      if ($new !== '' && (fwrite($handle, $new) !== strlen($new) || !fflush($handle))) {
        throw new \RuntimeException("Entity Ferry cannot write to $folder. The disk may be full.");
      }
      $received += strlen($new);
      if ($received >= $size) {
        $this->finish($partial, $body);
      }
      return $received;
    }
    finally {
      fclose($handle);
    }
  }

  /**
   * Returns the URI of a body that has been uploaded whole.
   *
   * @phpstan-impure
   */
  public function find(Body $body): ?string {
    return is_file($this->uri($body)) ? $this->uri($body) : NULL;
  }

  /**
   * Drops a body that is no longer needed.
   */
  public function drop(Body $body): void {
    if ($uri = $this->find($body)) {
      @unlink($uri);
    }
  }

  /**
   * Drops whatever has not been written to for some seconds, in one folder.
   */
  public function clear(int $seconds, ?string $folder = NULL): void {
    $folder ??= $this->folder();
    foreach (is_dir($folder) ? scandir($folder) : [] as $name) {
      if (is_file("$folder/$name") && filemtime("$folder/$name") <= $this->time->getCurrentTime() - $seconds) {
        @unlink("$folder/$name");
      }
    }
  }

  /**
   * Checks a body that is whole, and gives it its final name.
   */
  private function finish(string $partial, Body $body): void {
    if (@hash_file('sha256', $partial) !== $body->sha256) {
      @unlink($partial);
      throw new InvalidInput('The body does not have the hash that it is said to have, and was dropped.');
    }
    if (!@rename($partial, $this->uri($body))) {
      throw new \RuntimeException("Entity Ferry cannot rename $partial.");
    }
  }

  /**
   * Returns the final name of a body.
   */
  private function uri(Body $body): string {
    return "{$this->folder()}/$body->sha256-$body->size";
  }

  /**
   * Returns the folder's URI.
   */
  public function folder(): string {
    return ($this->wrappers->isValidScheme('private') ? 'private://' : 'temporary://') . self::FOLDER;
  }

}
