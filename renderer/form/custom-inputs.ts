import type { Component } from 'svelte';
import type { Input } from '#core/spec/field.ts';
import IdentificationInput from '#renderer/identification/IdentificationInput.svelte';
import type { InputProps } from './context.ts';

/** Editors that replace the generic one for fields with this `input`. They get the form's full width. */
export const customInputs: Partial<Record<Input, Component<InputProps>>> = {
  identification: IdentificationInput,
};
