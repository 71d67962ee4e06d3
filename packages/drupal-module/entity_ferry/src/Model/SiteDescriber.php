<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Model;

use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\Config\Entity\ConfigEntityTypeInterface;
use Drupal\Core\Entity\ContentEntityTypeInterface;
use Drupal\Core\Entity\EntityTypeBundleInfoInterface;
use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\File\FileUrlGeneratorInterface;
use Drupal\Core\Language\LanguageManagerInterface;
use Drupal\Core\Session\AccountInterface;
use Drupal\entity_ferry\File\UriRules;
use Drupal\entity_ferry\Integration\Moderation;
use Drupal\entity_ferry\Limits;
use Drupal\entity_ferry\Save\Isolation;

/**
 * Describes the site, so that Ferry can check content before it sends any.
 */
final class SiteDescriber {

  public function __construct(
    private readonly EntityTypeManagerInterface $entityTypes,
    private readonly EntityTypeBundleInfoInterface $bundles,
    private readonly LanguageManagerInterface $languages,
    private readonly ConfigFactoryInterface $config,
    private readonly FileUrlGeneratorInterface $fileUrls,
    private readonly AccountInterface $account,
    private readonly TypePolicy $policy,
    private readonly FieldModels $models,
    private readonly TextFormats $formats,
    private readonly Moderation $moderation,
    private readonly UriRules $uriRules,
    private readonly Limits $limits,
    private readonly Isolation $isolation,
  ) {}

  /**
   * Returns the description. Maps are objects, so that an empty one is "{}".
   *
   * @phpstan-return array<string, mixed>
   */
  public function describe(): array {
    $types = $this->entityTypes->getDefinitions();
    $content = array_filter($types, static fn ($type): bool => $type instanceof ContentEntityTypeInterface);
    $styles = isset($types['image_style']) ? $this->entityTypes->getStorage('image_style')->loadMultiple() : [];
    return [
      'drupal' => \Drupal::VERSION,
      'account' => ['id' => (int) $this->account->id(), 'name' => $this->account->getAccountName()],
      'languages' => (object) $this->languagePrefixes(),
      'defaultLangcode' => $this->languages->getDefaultLanguage()->getId(),
      'formats' => (object) $this->formats->all(),
      'imageStyles' => array_map('strval', array_keys($styles)),
      'publicFilesUrl' => rtrim($this->fileUrls->generateString('public://'), '/') . '/',
      'schemes' => $this->uriRules->schemes(),
      'entityTypes' => (object) array_map($this->describeType(...), $content),
      'configTypes' => array_keys(array_filter($types, static fn ($type): bool => $type instanceof ConfigEntityTypeInterface)),
      'limits' => $this->limits->describe(),
      'warnings' => array_filter([$this->isolation->warning()?->getUntranslatedString()]),
    ];
  }

  /**
   * Returns the URL prefix of each language, or "" where none is in use.
   *
   * @phpstan-return array<string, string>
   */
  private function languagePrefixes(): array {
    $url = $this->config->get('language.negotiation')->get('url');
    $negotiation = $this->config->get('language.types')->get('negotiation');
    $by_url = isset($negotiation['language_interface']['enabled']['language-url'])
      || isset($negotiation['language_content']['enabled']['language-url']);
    $in_use = $by_url && $this->languages->isMultilingual() && ($url['source'] ?? NULL) === 'path_prefix';
    $prefixes = [];
    foreach (array_keys($this->languages->getLanguages()) as $langcode) {
      $prefixes[$langcode] = $in_use ? (string) ($url['prefixes'][$langcode] ?? '') : '';
    }
    return $prefixes;
  }

  /**
   * Describes a content entity type.
   *
   * @phpstan-return array<string, mixed>
   */
  private function describeType(ContentEntityTypeInterface $type): array {
    $bundles = [];
    foreach (array_keys($this->bundles->getBundleInfo($type->id())) as $bundle) {
      $fields = $this->models->ofBundle($type->id(), (string) $bundle);
      $bundles[$bundle] = [
        'moderationStates' => $this->moderation->states($type->id(), (string) $bundle),
        'fields' => (object) array_map(static fn (FieldModel $field): array => $field->describe(), $fields),
      ];
    }
    $path = str_replace('{' . $type->id() . '}', '{id}', (string) $type->getLinkTemplate('canonical'));
    return [
      'writable' => $this->policy->isWritable($type->id()),
      'translatable' => $type->isTranslatable(),
      'bundleKey' => $type->getKey('bundle') ?: NULL,
      'ownerKey' => $type->getKey('owner') ?: $type->getKey('uid') ?: NULL,
      'path' => str_contains($path, '{id}') && substr_count($path, '{') === 1 ? $path : NULL,
      'bundles' => (object) $bundles,
    ];
  }

}
