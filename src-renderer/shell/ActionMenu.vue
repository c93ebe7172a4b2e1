<script setup lang="ts">
import { ChevronDown } from '@lucide/vue';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import { showFailure } from './questions';

export interface Action {
  readonly label: string;
  readonly detail?: string;
  run(): unknown;
}

defineOptions({ inheritAttrs: false });
defineProps<{ label: string; actions: readonly Action[] }>();
let chosen: Action | undefined;

/** The action runs once the menu has let go of the focus, so that it can put the focus where it likes. */
function onClosed(): void {
  const action = chosen;
  chosen = undefined;
  if (action) setTimeout(() => void Promise.resolve().then(action.run).catch(showFailure));
}
</script>

<template>
  <DropdownMenuRoot v-if="actions.length > 0">
    <DropdownMenuTrigger v-bind="$attrs">{{ label }} <ChevronDown class="muted" /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="menu list"
        align="start"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="onClosed"
      >
        <DropdownMenuItem
          v-for="action in actions"
          :key="action.label"
          class="item"
          @select="chosen = action"
        >
          {{ action.label }} <span v-if="action.detail" class="muted clipped">{{ action.detail }}</span>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu {
  z-index: 50;
  min-width: 150px;
  max-width: 460px;
  max-height: var(--reka-dropdown-menu-content-available-height);
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
}
.menu .item {
  outline: none;
  white-space: nowrap;
}
</style>
