<!-- @component One choice among a few, all in view: a mode, or the tabs of a panel. -->
<script lang="ts" generics="Value">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string }[];
    value: Value;
  }
  let { label, options, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label>
      <input type="radio" {name} checked={option.value === value} onchange={() => (value = option.value)} />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    width: fit-content;
    padding: 2px;
    border-radius: calc(var(--radius) + 1px);
    background: var(--surface-sunken);
  }
  label {
    position: relative;
    display: grid;
    place-items: center;
    min-height: calc(var(--control-height) - 4px);
    padding: 0 10px;
    border-radius: calc(var(--radius) - 1px);
    color: var(--text-muted);
    font-weight: 540;
    white-space: nowrap;
  }
  label:has(:checked) {
    background: var(--surface-raised);
    box-shadow: 0 0 0 1px var(--grid-major);
    color: var(--text);
  }
  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }
</style>
