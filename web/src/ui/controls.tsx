// Form controls with their labels.
import type { Signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { keysOf } from '../model/names';

interface SelectProps<Key extends string> {
  label: string;
  names: Record<Key, string>;
  value: Key;
  onChange: (value: Key) => void;
}

export function Select<Key extends string>({ label, names, value, onChange }: SelectProps<Key>): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as Key)}>
        {keysOf(names).map((key) => (
          <option key={key} value={key}>
            {names[key]}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Checkbox(props: { label: string; checked: boolean; onChange: (checked: boolean) => void }): VNode {
  return (
    <label class="field">
      <input type="checkbox" checked={props.checked} onChange={() => props.onChange(!props.checked)} />
      {props.label}
    </label>
  );
}

/** A checkbox that is bound to a signal. */
export function Switch({ label, of: choice }: { label: string; of: Signal<boolean> }): VNode {
  return <Checkbox label={label} checked={choice.value} onChange={(checked) => (choice.value = checked)} />;
}
