import './styles/base.css';
import { mount } from 'svelte';
import App from './app/App.svelte';
import { app } from './app/state.svelte.ts';

void app.follow();
mount(App, { target: document.body });
