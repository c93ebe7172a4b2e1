<script setup lang="ts">
import { Command as CommandIcon } from '@lucide/vue';
import { ListboxContent, ListboxFilter, ListboxItem, ListboxRoot } from 'reka-ui';
import { computed, ref } from 'vue';
import ModalDialog from './ModalDialog.vue';
import { MENUS, commands, execute, isEnabled, useCommands } from './commands';

/** Undefined while the palette is closed. */
const search = ref<string>();
const matches = computed(() => {
  const words = (search.value ?? '').toLowerCase().split(' ');
  return [...commands]
    .sort(([, a], [, b]) => MENUS.indexOf(a.menu) - MENUS.indexOf(b.menu))
    .filter(
      ([id, command]) =>
        id !== 'palette' &&
        isEnabled(command) &&
        words.every((word) => `${command.menu} ${command.label}`.toLowerCase().includes(word)),
    );
});

function choose(id: string): void {
  search.value = undefined;
  // After the dialog has handed the focus back.
  setTimeout(() => void execute(id));
}

useCommands({
  palette: {
    label: 'Find a command',
    menu: 'View',
    shortcut: 'Ctrl+K',
    icon: CommandIcon,
    run: () => (search.value = ''),
  },
});
</script>

<template>
  <ModalDialog v-if="search !== undefined" title="Find a command" @close="search = undefined">
    <ListboxRoot class="palette" highlight-on-hover>
      <ListboxFilter v-model="search" aria-label="Command" placeholder="Type a few letters" />
      <ListboxContent class="list" aria-label="Commands">
        <ListboxItem v-for="[id, command] in matches" :key="id" :value="id" class="item" @select="choose(id)">
          <span class="muted menu-name">{{ command.menu }}</span>
          <span class="grow">{{ command.label }}</span>
          <kbd v-if="command.shortcut">{{ command.shortcut }}</kbd>
        </ListboxItem>
      </ListboxContent>
      <p v-if="matches.length === 0" class="muted">No command has these words.</p>
    </ListboxRoot>
  </ModalDialog>
</template>

<style scoped>
.palette {
  display: flex;
  flex-direction: column;
  gap: 8px;
  min-height: 0;
}
input {
  flex: none;
}
.menu-name {
  width: 40px;
}
</style>
