// Views describe elements with `h`, and `patch` makes the document match, so focus and typing survive a redraw.
// Text only ever becomes a text node: nothing here parses HTML.

/**
 * @typedef {Record<string, any>} Props
 *   Attributes, and also: `key`, `style` (custom properties), `oncreate` and event handlers such as `onclick`.
 * @typedef {Shape | string | number | false | null | undefined | Content[]} Content
 * @typedef {{ node: Element | Text, shape: Shape | string, children: Drawn }} DrawnNode
 * @typedef {Map<string, DrawnNode>} Drawn
 */

const SVG_TAGS = new Set(['svg', 'path']);

/** What the user can change. It is set only when the view changes it, and otherwise stays as they left it. */
const PROPERTIES = new Set(['value', 'checked', 'selected']);

/** An element as a view wants it. */
export class Shape {
  /**
   * @param {string} selector
   * @param {Props} props
   * @param {Content[]} children
   */
  constructor(selector, props, children) {
    const [tag, ...classes] = selector.split('.');
    const names = [...classes, props.class].filter(Boolean).join(' ');
    this.tag = tag;
    this.props = names ? { ...props, class: names } : props;
    this.children = children;
  }
}

/**
 * @param {string} selector A tag and its classes, as in `li.station.blind`.
 * @param {Props | Content} [first] Its props, if it has any.
 * @param {...Content} rest
 */
export function h(selector, first, ...rest) {
  return first?.constructor === Object
    ? new Shape(selector, /** @type {Props} */ (first), rest)
    : new Shape(selector, {}, [/** @type {Content} */ (first), ...rest]);
}

/**
 * @param {Element} parent
 * @param {Content[]} content
 * @param {Drawn} before What the last call for this parent returned.
 * @param {() => void} handled Called after each event handler.
 * @returns {Drawn}
 */
export function patch(parent, content, before, handled) {
  const wanted = identify(content, '', new Map());
  for (const [id, { node }] of before) {
    if (!wanted.has(id)) {
      node.remove();
    }
  }

  /** @type {Drawn} */
  const after = new Map();
  let place = parent.firstChild;
  for (const [id, shape] of wanted) {
    const old = before.get(id);
    const node = old?.node ?? create(shape);
    if (node === place) {
      place = node.nextSibling;
    } else {
      parent.insertBefore(node, place);
    }

    after.set(id, update(node, shape, old, handled));
  }

  return after;
}

/**
 * Names each child by its key, or else by its place, in which an absent sibling still counts.
 * @param {Content[]} content
 * @param {string} path
 * @param {Map<string, Shape | string>} found
 */
function identify(content, path, found) {
  content.forEach((child, index) => {
    if (Array.isArray(child)) {
      identify(child, `${path}${index}.`, found);
    } else if (typeof child === 'string' || typeof child === 'number') {
      found.set(`${path}${index}`, `${child}`);
    } else if (child) {
      found.set(`${path}${child.props.key === undefined ? index : `#${child.props.key}`} ${child.tag}`, child);
    }
  });
  return found;
}

/** @param {Shape | string} shape */
function create(shape) {
  if (typeof shape === 'string') {
    return document.createTextNode('');
  }

  return SVG_TAGS.has(shape.tag)
    ? document.createElementNS('http://www.w3.org/2000/svg', shape.tag)
    : document.createElement(shape.tag);
}

/**
 * @param {Element | Text} node
 * @param {Shape | string} shape
 * @param {DrawnNode | undefined} old
 * @param {() => void} handled
 * @returns {DrawnNode}
 */
function update(node, shape, old, handled) {
  if (shape === old?.shape) {
    return old;
  }

  const children = old?.children ?? new Map();
  if (typeof shape === 'string') {
    node.textContent = shape;
    return { node, shape, children };
  }

  const element = /** @type {HTMLElement} */ (node);
  const was = typeof old?.shape === 'object' ? old.shape.props : {};
  for (const name in { ...was, ...shape.props }) {
    if (shape.props[name] !== was[name]) {
      setProp(element, name, shape.props[name], handled);
    }
  }

  const drawn = { node, shape, children: patch(element, shape.children, children, handled) };
  if (!old) {
    shape.props.oncreate?.(element);
  }

  return drawn;
}

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {any} value
 * @param {() => void} handled
 */
function setProp(element, name, value, handled) {
  if (name === 'key' || name === 'oncreate') {
    return;
  }

  if (name === 'style') {
    Object.entries(value ?? {}).forEach(([property, text]) => element.style.setProperty(property, `${text}`));
  } else if (name.startsWith('on')) {
    Reflect.set(
      element,
      name,
      value &&
        ((/** @type {Event} */ event) => {
          value(event);
          handled();
        }),
    );
  } else if (PROPERTIES.has(name)) {
    // Setting a field to the text that it has would still move its caret.
    if (Reflect.get(element, name) !== value || element instanceof HTMLOptionElement) {
      const selected = whollySelected(element);
      Reflect.set(element, name, value ?? '');
      selected?.select();
    }
  } else if (value === false || value === null || value === undefined) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, value === true ? '' : value);
  }
}

/**
 * The field, if the next key would replace all its text. A scanner relies on that, whatever the text becomes.
 * @param {HTMLElement} element
 */
function whollySelected(element) {
  const isTypedIn = element instanceof HTMLInputElement && element === document.activeElement;
  return isTypedIn && element.selectionStart === 0 && element.selectionEnd === element.value.length ? element : null;
}
