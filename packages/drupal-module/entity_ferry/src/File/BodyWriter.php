<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\File\FileSystemInterface;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Record\RecordStore;
use Drupal\entity_ferry\Save\Transactions;

/**
 * Puts a body in its place, and takes it back if the save fails.
 */
final class BodyWriter {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly FileSystemInterface $fileSystem,
    private readonly Staging $staging,
    private readonly Bodies $bodies,
    private readonly RecordStore $records,
    private readonly Transactions $transactions,
  ) {}

  /**
   * Carries out a placement, within the transaction of its file's save.
   */
  public function place(Placement $placement): void {
    if ($placement->write) {
      $this->write($placement);
    }
    $this->transactions->onCommit(function () use ($placement): void {
      if ($placement->body) {
        $this->staging->drop($placement->body);
      }
      if ($placement->dropOld) {
        $this->drop($placement->oldUri);
      }
    });
  }

  /**
   * Deletes a body, and what image styles made from it.
   */
  public function drop(string $uri): void {
    @unlink($uri);
    $this->flushStyles($uri);
  }

  /**
   * Writes the body beside its place and renames it, so it is never seen cut.
   */
  private function write(Placement $placement): void {
    [$uri, $body] = [$placement->uri, $placement->body];
    $source = $body->bytes === NULL ? $body->keptAt ?? $this->source($placement) : NULL;
    $folder = $this->fileSystem->dirname($uri);
    if (!$this->fileSystem->prepareDirectory($folder, FileSystemInterface::CREATE_DIRECTORY)) {
      throw new SaveFailure('error', "The site cannot write to the folder $folder.");
    }
    $stem = substr($uri, 0, strrpos($uri, '/') + 1) . Staging::FOLDER . '-' . hash('xxh64', $uri);
    [$new, $backup] = ["$stem-new", is_file($uri) ? "$stem-old" : NULL];
    $done = ($source === NULL ? @file_put_contents($new, $body->bytes) === $body->size : @copy($source, $new))
      && ($backup === NULL || @copy($uri, $backup))
      && @rename($new, $uri);
    if (!$done) {
      @unlink($new);
      @unlink("$stem-old");
      throw new SaveFailure('error', "The site cannot write $uri. Its disk may be full.");
    }
    $this->fileSystem->chmod($uri);
    clearstatcache();
    $this->transactions->onRollback(static fn (): bool => $backup === NULL ? @unlink($uri) : @rename($backup, $uri));
    if ($backup !== NULL) {
      $this->transactions->onCommit(function () use ($uri, $backup): void {
        @unlink($backup);
        $this->flushStyles($uri);
      });
    }
  }

  /**
   * Finds a body that did not come inline: uploaded, or in a file of Ferry's.
   */
  private function source(Placement $placement): string {
    $body = $placement->body;
    if ($uri = $body->sha256 === $placement->oldSha256 ? $placement->oldUri : $this->staging->find($body)) {
      return $uri;
    }
    foreach ($this->records->bodies($body->sha256) as $known) {
      if ($this->bodies->holds($known->uri, $body, $known)) {
        return $known->uri;
      }
    }
    throw new SaveFailure('needs_body', "The site does not have the body of $placement->askedUri.");
  }

  /**
   * Deletes what image styles made from an old body.
   */
  private function flushStyles(string $uri): void {
    if ($this->entityTypes->hasDefinition('image_style')) {
      foreach ($this->entityTypes->getStorage('image_style')->loadMultiple() as $style) {
        $style->flush($uri);
      }
    }
  }

}
