// The API's replies, as far as the page reads them. /openapi/v1.json describes them in full.

/**
 * @template T
 * @typedef {{ items: T[], next: string | null }} Page
 */

/**
 * @typedef {'viewer' | 'operator' | 'admin'} Role
 * @typedef {{ name: string | null, role: Role }} Caller
 * @typedef {{ code: string, detail: string, written?: number, errors?: { row: number, detail: string }[] }} Problem
 * @typedef {{ status: string, problems?: { code: string, status: string, detail: string }[] }} Health
 * @typedef {{ name: string, version: string, now: string, asOf: string | null, position: number, demo: boolean }} Line
 * @typedef {{ from: string, via: string[], backTo: string, max: number | null }} Rework
 * @typedef {{ from: string, to: string, minSeconds: number | null, maxSeconds: number | null }} Between
 * @typedef {{ tag: string, label?: string, since: string, uncertain: boolean, overdue: boolean }} TagAtStation
 * @typedef {{ name: string, observed: boolean, tags: TagAtStation[] }} Station
 * @typedef {'skipped' | 'unconfirmed' | 'repeated' | 'backward' | 'joined' | 'too-short' | 'too-long'
 *   | 'too-soon' | 'too-late' | 'not-passed' | 'rework-limit' | 'unidentified' | 'incomplete'} DeviationKind
 * @typedef {{ tag: string, label: string | null, lastStation: string | null, lastSeenAt: string | null }} TagMatch
 */

/**
 * @typedef {object} Route
 * @property {string} name
 * @property {string[]} stations
 * @property {string[][]} steps
 * @property {boolean} loop
 * @property {string[]} optional
 * @property {string[]} results
 * @property {Rework[]} rework
 * @property {Between[]} between
 */

/**
 * @typedef {object} Visit
 * @property {number} visitId
 * @property {string} tag
 * @property {string} [label]
 * @property {string | null} station
 * @property {string} reader
 * @property {number} channel
 * @property {string} arrivedAt
 * @property {string} [arrivedAfter]
 * @property {string | null} departedAt
 * @property {string} [departedBefore]
 * @property {number | null} dwellMs
 * @property {number} unobservedMs
 * @property {boolean} [uncertain]
 * @property {boolean} [overdue]
 * @property {boolean} [imported]
 * @property {string} [data]
 * @property {DeviationKind[]} [deviations]
 */

/**
 * @typedef {object} Gap
 * @property {string} reader
 * @property {number} channel
 * @property {string | null} station
 * @property {string} from
 * @property {string | null} to
 * @property {string} reason
 * @property {string} detail
 */

/**
 * @typedef {object} Deviation
 * @property {string} id
 * @property {DeviationKind} kind
 * @property {string} tag
 * @property {string} [label]
 * @property {string} route
 * @property {string} station
 * @property {string[]} stations
 * @property {string} at
 * @property {number} visitId
 */

/**
 * @typedef {object} Alert
 * @property {number} position
 * @property {'tag.overdue' | 'tag.missing'} type
 * @property {string} at
 * @property {string} tag
 * @property {string} [label]
 * @property {string} station
 * @property {string} route
 * @property {number} visitId
 * @property {number} limitMs
 * @property {boolean} uncertain
 * @property {string[]} blindStations
 * @property {string | null} endedAt
 */

/**
 * @typedef {object} Output
 * @property {string} name
 * @property {string} address
 * @property {Reader['state']} state
 * @property {string} since
 * @property {number} lagMs
 * @property {number} delivered
 * @property {string | null} error
 * @property {string | null} lastError
 * @property {string | null} lastErrorAt
 */

/**
 * @typedef {object} TagLocation
 * @property {string} tag
 * @property {string | null} label
 * @property {string | null} station
 * @property {boolean} uncertain
 * @property {string | null} lastStation
 * @property {string | null} lastSeenAt
 * @property {string | null} route
 * @property {string[]} next
 * @property {string | null} epc
 */

/**
 * @typedef {object} Channel
 * @property {number} number
 * @property {'rfid' | 'input' | 'output'} mode
 * @property {string | null} station
 * @property {'up' | 'down'} state
 * @property {string[]} tags
 * @property {{ code: string, text: string }[]} diagnostics
 * @property {string | null} reason
 * @property {string | null} detail
 * @property {number[]} inputsOn
 * @property {number} strayReads
 */

/**
 * @typedef {object} Reader
 * @property {string} name
 * @property {string} model
 * @property {string} address
 * @property {'connecting' | 'online' | 'offline'} state
 * @property {string} since
 * @property {string | null} error
 * @property {Channel[]} channels
 * @property {string} [node]
 * @property {string} [pinnedTo]
 */

/**
 * @typedef {object} ClusterNode
 * @property {string} name
 * @property {string | null} address
 * @property {'joining' | 'up' | 'leaving' | 'unreachable' | 'away'} state
 * @property {string | null} since
 * @property {boolean | null} oldest
 * @property {string[]} readers
 * @property {boolean | null} lineDiffers
 * @property {number | null} clockOffsetMs
 * @property {string | null} version
 */

/**
 * @typedef {object} Argument
 * @property {string} name
 * @property {'integer' | 'boolean' | 'hex' | 'choice' | 'text'} type
 * @property {boolean} required
 * @property {boolean} secret
 * @property {string} expected
 * @property {string} description
 * @property {number} [min]
 * @property {number} [max]
 * @property {string[]} [choices]
 * @property {boolean} [open] Whether it also takes other values than its choices.
 */

/**
 * @typedef {object} Command
 * @property {string} name
 * @property {string} description
 * @property {boolean} needsConfirmation
 * @property {string | null} stopsTracking
 * @property {Role} role
 * @property {string[]} modes
 * @property {Argument[]} arguments
 */

/**
 * @typedef {{ number: number, station: string, plugged: boolean }} DemoChannel
 * @typedef {{ paused: boolean, readers: { name: string, powered: boolean, channels: DemoChannel[] }[] }} Demo
 */

export {};
