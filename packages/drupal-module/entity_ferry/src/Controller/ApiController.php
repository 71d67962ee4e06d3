<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Controller;

use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\Refusal;
use Drupal\entity_ferry\File\Staging;
use Drupal\entity_ferry\Input\JsonObject;
use Drupal\entity_ferry\Input\Removal;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Input\SaveParser;
use Drupal\entity_ferry\Limits;
use Drupal\entity_ferry\Lookup;
use Drupal\entity_ferry\Model\SiteDescriber;
use Drupal\entity_ferry\Remove\Remover;
use Drupal\entity_ferry\Save\Batch;
use Drupal\entity_ferry\Save\EntitySaver;
use Drupal\entity_ferry\Undo\Reporter;
use Drupal\entity_ferry\Undo\Undoer;
use Symfony\Component\HttpFoundation\JsonResponse;
use Symfony\Component\HttpFoundation\Request;

/**
 * The routes that Ferry calls.
 */
final class ApiController {

  /**
   * Raised when either side changes in a way that the other would misread.
   */
  public const PROTOCOL = 1;

  public function __construct(
    private readonly SiteDescriber $describer,
    private readonly Lookup $lookup,
    private readonly Staging $staging,
    private readonly Batch $batch,
    private readonly SaveParser $parser,
    private readonly EntitySaver $saver,
    private readonly Remover $remover,
    private readonly Reporter $reporter,
    private readonly Undoer $undoer,
    private readonly Limits $limits,
  ) {}

  /**
   * Describes the site.
   */
  public function site(): JsonResponse {
    return $this->answer(['protocol' => self::PROTOCOL] + $this->describer->describe());
  }

  /**
   * Finds entities, users and configuration.
   */
  public function lookup(Request $request): JsonResponse {
    $questions = $this->batch($this->json($request), 'questions', Limits::LOOKUPS);
    return $this->answer(['findings' => $this->lookup->answer($questions)]);
  }

  /**
   * Takes a chunk of a file's body.
   */
  public function upload(Request $request): JsonResponse {
    $chunk = $this->content($request, $this->limits->chunkBytes());
    $sha256 = JsonObject::of($request->query->all(), 'The query')->sha256('sha256');
    $size = $this->queryNumber($request, 'size');
    if ($size > Limits::FILE_BYTES) {
      throw new Refusal('too_large', sprintf('A file may have %d bytes at most.', Limits::FILE_BYTES));
    }
    $received = $this->staging->append($sha256, $size, $this->queryNumber($request, 'offset'), $chunk);
    return $this->answer(['received' => $received]);
  }

  /**
   * Saves entities.
   */
  public function save(Request $request): JsonResponse {
    $json = $this->json($request);
    $options = SaveOptions::of($json, $json->boolean('strict'), $json->boolean('dryRun'));
    return $this->results($json, fn (JsonObject $entity): array => $this->saver->save($this->parser->parse($entity), $options));
  }

  /**
   * Unpublishes or deletes entities.
   */
  public function remove(Request $request): JsonResponse {
    $json = $this->json($request);
    [$options, $overwrite] = [SaveOptions::of($json, dry_run: $json->boolean('dryRun')), $json->boolean('overwrite')];
    $deletes = ['unpublish' => FALSE, 'delete' => TRUE][$json->string('mode')] ?? throw new InvalidInput('"mode" must be unpublish or delete.');
    return $this->resultsByName($json, function (string $type_id, string $uuid, JsonObject $entity) use ($deletes, $overwrite, $options): array {
      $removal = new Removal($type_id, $uuid, $deletes, $overwrite, $entity->optionalString('seen'), $entity->flag('unlessUsed'));
      return $this->remover->remove($removal, $options);
    });
  }

  /**
   * Lists one page of an undo log.
   */
  public function changes(Request $request): JsonResponse {
    $json = $this->json($request);
    return $this->answer($this->reporter->changes($json->identifier('undoLog'), $json->number('after')));
  }

  /**
   * Lists one page of what was saved since a push began.
   */
  public function referrers(Request $request): JsonResponse {
    $json = $this->json($request);
    return $this->answer($this->reporter->referrers($json->identifier('undoLog'), $json->number('after')));
  }

  /**
   * Undoes entities, up to the first that stays and may need the others.
   */
  public function undo(Request $request): JsonResponse {
    $json = $this->json($request);
    $options = SaveOptions::of($json, is_rollback: TRUE);
    $undo = fn (string $type_id, string $uuid): array => $this->undoer->undo($type_id, $uuid, $options);
    return $this->resultsByName($json, $undo, ['left', 'failed']);
  }

  /**
   * Answers with a result for each of the first entities of a request.
   *
   * @phpstan-param string[] $last_statuses
   */
  private function results(JsonObject $json, \Closure $work, array $last_statuses = []): JsonResponse {
    return $this->answer(['results' => $this->batch->run($this->batch($json, 'entities', Limits::SAVES), $work, $last_statuses)]);
  }

  /**
   * Does the same for entities that are only named by type and UUID.
   *
   * @phpstan-param string[] $last_statuses
   */
  private function resultsByName(JsonObject $json, \Closure $work, array $last_statuses = []): JsonResponse {
    $name = static fn (JsonObject $entity): array => [$entity->identifier('entityType'), $entity->identifier('uuid')];
    // A bad name refuses the whole request, before anything is done.
    array_map($name, $json->objects('entities'));
    return $this->results($json, static fn (JsonObject $entity): array => $work(...[...$name($entity), $entity]), $last_statuses);
  }

  /**
   * Reads the body of a POST, once its protocol and size are found right.
   */
  private function content(Request $request, int $limit): string {
    if (($request->query->all()['protocol'] ?? NULL) !== (string) self::PROTOCOL) {
      throw new Refusal('protocol', sprintf('The module speaks protocol %d, and the request does not.', self::PROTOCOL));
    }
    $content = (int) $request->headers->get('Content-Length') > $limit
      ? NULL
      : (string) stream_get_contents($request->getContent(TRUE), $limit + 1);
    if ($content === NULL || strlen($content) > $limit) {
      throw new Refusal('too_large', "This request may have $limit bytes at most.");
    }
    return $content;
  }

  /**
   * Reads the body of a POST as a JSON object.
   */
  private function json(Request $request): JsonObject {
    $content = $this->content($request, $this->limits->requestBytes());
    try {
      $value = json_decode($content, TRUE, Limits::JSON_DEPTH, JSON_THROW_ON_ERROR | JSON_BIGINT_AS_STRING);
    }
    catch (\JsonException $error) {
      throw new InvalidInput("The request cannot be read as JSON: {$error->getMessage()}.");
    }
    return JsonObject::of($value, 'The request');
  }

  /**
   * Reads the list of things that a request asks for.
   *
   * @phpstan-return list<mixed>
   */
  private function batch(JsonObject $json, string $key, int $limit): array {
    $batch = $json->list($key) ?: throw new InvalidInput("\"$key\" is empty.");
    return count($batch) <= $limit ? $batch : throw new Refusal('too_large', "A request may have $limit $key at most.");
  }

  /**
   * Reads a whole number from the query.
   */
  private function queryNumber(Request $request, string $key): int {
    $value = $request->query->all()[$key] ?? NULL;
    return is_string($value) && ctype_digit($value) ? (int) $value : throw new InvalidInput("\"$key\" must be a whole number.");
  }

  /**
   * Makes a response, even of stored text that is not UTF-8.
   *
   * @phpstan-param array<string, mixed> $data
   */
  private function answer(array $data): JsonResponse {
    $flags = JsonResponse::DEFAULT_ENCODING_OPTIONS | JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR;
    return JsonResponse::fromJsonString(json_encode($data, $flags));
  }

}
