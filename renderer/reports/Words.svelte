<!-- The author's own text, edited in place: it looks like a box only when it is pointed at. -->
<script lang="ts">
  import { longest } from '#core/report/items.ts';

  interface Props {
    look: 'heading' | 'title' | 'text';
    label: string;
    placeholder: string;
    value: string | undefined;
    onchange: (value: string) => void;
  }

  let { look, label, placeholder, value = '', onchange }: Props = $props();
  const box = $derived({ class: `words ${look}`, 'aria-label': label, placeholder, value });
</script>

{#if look === 'text'}
  <textarea {...box} maxlength={longest.text} oninput={(event) => onchange(event.currentTarget.value)}
  ></textarea>
{:else}
  <input {...box} maxlength={longest.title} oninput={(event) => onchange(event.currentTarget.value)} />
{/if}

<style>
  input,
  textarea {
    display: block;
    flex: 1;
    width: calc(100% + var(--space-2));
    margin-left: calc(-1 * var(--space-2));

    &:not(:hover, :focus) {
      border-color: transparent;
      background: none;
    }
  }
  textarea {
    padding-block: var(--space-1);
    field-sizing: content;
    resize: none;
  }
  .heading {
    height: 36px;
    font-size: 19px;
    font-weight: 600;
  }
  .title {
    font-size: 14px;
    font-weight: 600;
  }
  .title::placeholder {
    color: var(--text);
  }
</style>
