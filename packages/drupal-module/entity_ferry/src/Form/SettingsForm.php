<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Form;

use Drupal\Core\Form\ConfigFormBase;
use Drupal\Core\Form\FormStateInterface;
use Drupal\entity_ferry\Limits;
use Drupal\entity_ferry\Model\TypePolicy;
use Symfony\Component\DependencyInjection\ContainerInterface;

/**
 * The module's settings.
 */
final class SettingsForm extends ConfigFormBase {

  /**
   * Knows which types can be offered.
   */
  protected TypePolicy $policy;

  /**
   * {@inheritdoc}
   */
  public static function create(ContainerInterface $container): static {
    $form = parent::create($container);
    $form->policy = $container->get(TypePolicy::class);
    return $form;
  }

  /**
   * {@inheritdoc}
   */
  public function getFormId(): string {
    return 'entity_ferry_settings';
  }

  /**
   * {@inheritdoc}
   *
   * @phpstan-return string[]
   */
  protected function getEditableConfigNames(): array {
    return ['entity_ferry.settings'];
  }

  /**
   * {@inheritdoc}
   *
   * @phpstan-param array<string, mixed> $form
   * @phpstan-return array<string, mixed>
   */
  public function buildForm(array $form, FormStateInterface $form_state): array {
    $settings = $this->config('entity_ferry.settings');
    $form['entity_types'] = [
      '#type' => 'checkboxes',
      '#title' => $this->t('Entity types that Ferry may write'),
      '#description' => $this->t('Choose none to allow all of these. Users and configuration are never written.'),
      '#options' => $this->policy->safeTypeLabels(),
      '#default_value' => $settings->get('entity_types') ?? [],
    ];
    $form['request_bytes'] = [
      '#type' => 'number',
      '#title' => $this->t('Largest request'),
      '#description' => $this->t('Lower this if the web server or a proxy takes less than PHP does.'),
      '#field_suffix' => $this->t('bytes'),
      '#min' => Limits::MIN_REQUEST_BYTES,
      '#required' => TRUE,
      '#default_value' => $settings->get('request_bytes'),
    ];
    $form['undo_days'] = [
      '#type' => 'number',
      '#title' => $this->t('Time in which a push can be rolled back'),
      '#description' => $this->t('For this long the site keeps the values and files that a push replaced or deleted.'),
      '#field_suffix' => $this->t('days'),
      '#min' => 1,
      '#required' => TRUE,
      '#default_value' => $settings->get('undo_days'),
    ];
    return parent::buildForm($form, $form_state);
  }

  /**
   * {@inheritdoc}
   *
   * @phpstan-param mixed[] $form
   */
  public function submitForm(array &$form, FormStateInterface $form_state): void {
    $this->config('entity_ferry.settings')
      ->set('entity_types', array_keys(array_filter($form_state->getValue('entity_types'))))
      ->set('request_bytes', (int) $form_state->getValue('request_bytes'))
      ->set('undo_days', (int) $form_state->getValue('undo_days'))
      ->save();
    parent::submitForm($form, $form_state);
  }

}
