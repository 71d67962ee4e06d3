<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Controller;

use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\Refusal;
use Drupal\entity_ferry\File\Staging;
use Drupal\entity_ferry\Input\JsonObject;
use Drupal\entity_ferry\Input\SaveOptions;
use Drupal\entity_ferry\Limits;
use Drupal\entity_ferry\Lookup;
use Drupal\entity_ferry\Model\SiteDescriber;
use Drupal\entity_ferry\Save\BatchSaver;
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
    private readonly BatchSaver $saver,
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
    $options = new SaveOptions($json->identifier('push'), $json->boolean('strict'), $json->boolean('dryRun'));
    return $this->answer(['results' => $this->saver->save($this->batch($json, 'entities', Limits::SAVES), $options)]);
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
   */
  private function answer(array $data): JsonResponse {
    $flags = JsonResponse::DEFAULT_ENCODING_OPTIONS | JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR;
    return JsonResponse::fromJsonString(json_encode($data, $flags));
  }

}
