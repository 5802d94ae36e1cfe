openapi: 3.1.0
info:
  title: Headroom
  version: "1"
  description: |
    Hands out rates and learns link capacities from congestion bits.
    Rates in answers are bare numbers: in the network file's own unit, or in bit/s if it gives units.
    Ids in paths are percent-encoded UTF-8. All ids are trimmed, and their accents composed (NFC).
    A request that gets an error has changed nothing.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: http://127.0.0.1:8080
security:
  - admin: []
paths:
  /health:
    get:
      summary: Answers 200 once the server is ready.
      security: []
      responses:
        "200":
          description: Ready.
          content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}
        default: {$ref: "#/components/responses/Problem"}
  /metrics:
    get:
      summary: Counters and gauges for Prometheus.
      responses:
        "200":
          description: The text exposition format.
          content: {text/plain: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.yaml:
    get:
      summary: This document.
      responses:
        "200":
          description: OpenAPI 3.1.
          content: {application/yaml: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/services:
    get:
      summary: The installed services, by kind, best first.
      responses:
        "200":
          description: As `headroom services --json`.
          content: {application/json: {schema: {$ref: "#/components/schemas/Services"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/status:
    get:
      summary: What runs in every network, and what went wrong. Each network shows its latest 20 events, and 5 findings of each type.
      responses:
        "200":
          description: The server's status.
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plugins:
    get:
      summary: The jars and source files in the plugins folder.
      responses:
        "200":
          description: The jars, by file name.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plugins"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plugins/{name}:
    parameters:
      - name: name
        in: path
        required: true
        description: A file name that ends in `.jar` or `.java`. DELETE also takes a bundle's or a service's name.
        schema: {type: string}
    put:
      summary: Installs or updates a plugin, which runs with the server's rights.
      requestBody:
        required: true
        content: {application/java-archive: {}, text/x-java-source: {}}
      responses:
        "200":
          description: Its services are live.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plugin"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: Unloads a plugin. A jar is deleted, and a source file gets `.removed` after its name.
      responses:
        "200":
          description: The jars that were removed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Plugins"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks:
    get:
      summary: The networks, by id.
      responses:
        "200":
          description: A summary of each.
          content:
            application/json:
              schema:
                type: object
                required: [networks]
                properties:
                  networks: {type: array, items: {$ref: "#/components/schemas/Summary"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}:
    parameters: [{$ref: "#/components/parameters/Network"}]
    put:
      summary: Creates or changes a network.
      description: |
        A change keeps the round, the beliefs of links whose ids stay, the flows that joined by
        themselves, and any service or timing that the body leaves out.
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: "#/components/schemas/Network"}}
          application/yaml: {schema: {$ref: "#/components/schemas/Network"}}
      responses:
        "200":
          description: Changed.
          content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
        "201":
          description: Created.
          content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      summary: The network as a file that `headroom infer` reads, with the flows present now.
      responses:
        "200":
          description: A network file, without true capacities.
          content: {application/json: {schema: {$ref: "#/components/schemas/Network"}}}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: Deletes a network and all that was learnt about it.
      responses:
        "204": {description: Deleted.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/allocation:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: The rates in force.
      responses:
        "200": {$ref: "#/components/responses/Allocation"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/rounds:
    parameters: [{$ref: "#/components/parameters/Network"}]
    post:
      summary: Closes a round with one observation of all flows.
      description: |
        The last round sent again counts once, and gets the allocation again. Any other round than
        the open one gets 409, whose `round` is the open one.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Round"}}}
      responses:
        "200": {$ref: "#/components/responses/Allocation"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/beliefs:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: What is believed about each link's capacity.
      responses:
        "200":
          description: As `headroom infer --json`.
          content:
            application/json:
              schema:
                type: object
                required: [links]
                properties:
                  links: {type: object, additionalProperties: {$ref: "#/components/schemas/Belief"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/beliefs/{link}:
    parameters:
      - $ref: "#/components/parameters/Network"
      - {name: link, in: path, required: true, schema: {type: string}}
    get:
      summary: One link's whole belief, which is a histogram or a lognormal distribution.
      responses:
        "200":
          description: It has either `edges` and `cumulative`, or `mu` and `sigma`.
          content:
            application/json:
              schema:
                type: object
                required: [round, mean, sd, low, high]
                properties:
                  round: {type: integer}
                  mean: {type: number}
                  sd: {type: number}
                  low: {type: number}
                  median: {type: number}
                  high: {type: number}
                  edges: {type: array, items: {type: number}, description: The rising edges of the bins.}
                  cumulative: {type: array, items: {type: number}, description: The probability below each edge.}
                  mu: {type: number, description: The mean of the capacity's logarithm.}
                  sigma: {type: number, description: Its standard deviation.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/simulation:
    parameters: [{$ref: "#/components/parameters/Network"}]
    post:
      summary: Pauses a simulated network, steps it or lets it run on. A restart ends a pause.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                paused: {type: boolean, default: true}
                steps: {type: integer, minimum: 0, maximum: 1000, default: 0, description: Rounds to play at once.}
      responses:
        "200":
          description: The network after those rounds.
          content: {application/json: {schema: {$ref: "#/components/schemas/Summary"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/services/{kind}:
    parameters:
      - $ref: "#/components/parameters/Network"
      - {name: kind, in: path, required: true, schema: {$ref: "#/components/schemas/Kind"}}
    put:
      summary: Swaps a service between two rounds. It decides from the next round on.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [use]
              additionalProperties: false
              properties:
                use: {type: string, minLength: 1, examples: ["mean-field:gamma=0.99"]}
      responses:
        "200":
          description: The service that runs now.
          content: {application/json: {schema: {$ref: "#/components/schemas/Slot"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/learnt:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: The network as it has been learnt, as a file to keep. It has the found links, and today's beliefs as its priors.
      responses:
        "200":
          description: A network file.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Network"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/status:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: What runs in one network, with its latest 1,000 events, and 1,000 findings of each type.
      responses:
        "200":
          description: The network's status.
          content: {application/json: {schema: {$ref: "#/components/schemas/NetworkStatus"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/observations:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: The latest rounds, oldest first, as `headroom infer` reads them.
      parameters: [{$ref: "#/components/parameters/Since"}]
      responses:
        "200":
          description: JSON Lines, one round a line.
          content: {application/jsonl: {schema: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/view:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: The network in this round, for drawing.
      parameters:
        - name: flows
          in: query
          description: How many flows to list at most.
          schema: {type: integer, minimum: 0, default: 1000}
      responses:
        "200":
          description: Nodes, links and flows.
          content: {application/json: {schema: {$ref: "#/components/schemas/View"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/history:
    parameters: [{$ref: "#/components/parameters/Network"}]
    get:
      summary: Belief bands, loads and recorded numbers over the latest rounds, as columns.
      description: Stored with the network, for 600 rounds or as many as make a million link-rounds.
      parameters:
        - name: link
          in: query
          description: Repeats, up to 100 times. Without it, only `rounds`, `metrics` and `recorded` are filled.
          schema: {type: array, maxItems: 100, items: {type: string}}
        - $ref: "#/components/parameters/Since"
      responses:
        "200":
          description: Every array has one entry for each of `rounds`.
          content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/flows/{flow}:
    parameters: [{$ref: "#/components/parameters/Network"}, {$ref: "#/components/parameters/Flow"}]
    put:
      summary: Joins a flow, and starts its lease.
      description: |
        A flow of the network file may send `{}`. Joining again while the lease holds gives the same
        token, so it is safe to retry, and may change the route or the utility.
      security: [{admin: []}, {join: []}]
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/Join"}}}
      responses:
        "200":
          description: The flow's rate and its own token.
          content: {application/json: {schema: {$ref: "#/components/schemas/Joined"}}}
        default: {$ref: "#/components/responses/Problem"}
    get:
      summary: The flow's rate. With the flow's own token, it renews the lease.
      security: [{admin: []}, {join: []}, {flow: []}]
      responses:
        "200": {$ref: "#/components/responses/Rate"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      summary: The flow leaves, and its token ends.
      security: [{admin: []}, {join: []}, {flow: []}]
      responses:
        "204": {description: It has left.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/networks/{id}/flows/{flow}/reports:
    parameters: [{$ref: "#/components/parameters/Network"}, {$ref: "#/components/parameters/Flow"}]
    post:
      summary: Gives the flow's rate, its signal and what else it knows, and renews its lease.
      description: |
        The report counts in the open round, which a timer closes. Of several in one round the last
        counts, unless it is about an older round, or would replace a congested report by a clear or
        less certain one. Report just after a round closes (`closesIn`): the answer then holds the
        new rate, and one request a round is enough.
        404 means that the flow has left or lost its lease, and must join again.
      security: [{admin: []}, {join: []}, {flow: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}
      responses:
        "200": {$ref: "#/components/responses/Rate"}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    admin: {type: http, scheme: bearer, description: The content of `DIR/token`.}
    join: {type: http, scheme: bearer, description: The content of `DIR/join-token`.}
    flow: {type: http, scheme: bearer, description: The token that a flow got on joining.}
  parameters:
    Network:
      {name: id, in: path, required: true, schema: {type: string, pattern: "^[A-Za-z0-9_][A-Za-z0-9._-]{0,63}$"}}
    Flow:
      {name: flow, in: path, required: true, schema: {type: string, minLength: 1, maxLength: 256}}
    Since:
      {name: since, in: query, description: The first round to give., schema: {type: integer, minimum: 0}}
  responses:
    Allocation:
      description: The open round, and each flow's rate in it.
      content:
        application/json:
          schema:
            type: object
            required: [round, rates]
            properties:
              round: {type: integer}
              rates: {type: object, additionalProperties: {type: number}}
    Rate:
      description: The flow's rate in the open round.
      content: {application/json: {schema: {$ref: "#/components/schemas/Rate"}}}
    Problem:
      description: |
        400 bad input; 401 no valid token for this route; 403 the join token on another route,
        or on a flow that joined from another address or with the administrator's token;
        404 no such thing; 405 wrong method;
        409 wrong round, a simulated network, or a file that drops a link under a joined flow;
        413 body too large; 422 past a limit on counts, or a service that cannot start;
        500 a fault of the server; 503 no rates can be given now, or memory has run out;
        507 the store cannot be written, so retry.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Problem:
      type: object
      required: [type, title, status, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string, description: "The place, the cause and the cure."}
        round: {type: integer, description: "With a wrong round, the open one."}
    Health:
      type: object
      required: [status]
      properties:
        status: {type: string}
    Kind: {type: string, enum: [solver, congestion, prior, interpreter, mapper, inference, policy, consensus, simulator]}
    Quantity:
      description: A number, or text with a unit such as "10 Gbps".
      type: [number, string]
      minimum: 0
    PositiveQuantity: {$ref: "#/components/schemas/Quantity", exclusiveMinimum: 0}
    FlowRate: {$ref: "#/components/schemas/Quantity", maximum: 1.0e+30}
    Id: {type: [string, integer], minLength: 1}
    Route: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/components/schemas/Id"}}
    RoundNumber: {type: integer, minimum: 0, maximum: 9007199254740991}
    Seconds: {type: number, minimum: 0.01, maximum: 86400}
    Network:
      type: object
      required: [flows]
      additionalProperties: false
      properties:
        format: {const: 1}
        description: {type: string}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
        links: {type: array, items: {$ref: "#/components/schemas/Link"}}
        groups: {type: array, items: {$ref: "#/components/schemas/Group"}}
        flows: {type: array, items: {$ref: "#/components/schemas/Flow"}, description: "Empty if all flows join by themselves."}
        services:
          type: object
          description: A choice by kind.
          propertyNames: {enum: [solver, congestion, prior, interpreter, mapper, inference, policy, consensus]}
          additionalProperties: {type: string, minLength: 1}
        roundSeconds: {$ref: "#/components/schemas/Seconds", description: How long a round of single reports lasts.}
        leaseSeconds: {$ref: "#/components/schemas/Seconds", description: How long a flow may stay away; at least a round.}
    Node:
      description: An id, or an id with a place.
      type: [string, integer, object]
      required: [id]
      additionalProperties: false
      dependentRequired: {x: ["y"], "y": [x], lon: [lat], lat: [lon]}
      properties:
        id: {$ref: "#/components/schemas/Id"}
        x: {type: number, minimum: -1.0e+15, maximum: 1.0e+15}
        "y": {type: number, minimum: -1.0e+15, maximum: 1.0e+15}
        lon: {type: number, minimum: -360, maximum: 360}
        lat: {type: number, minimum: -90, maximum: 90}
    Link:
      type: object
      required: [id, prior]
      additionalProperties: false
      dependentRequired: {from: [to], to: [from]}
      properties:
        id: {$ref: "#/components/schemas/Id"}
        from: {$ref: "#/components/schemas/Id", description: For all links or for none.}
        to: {$ref: "#/components/schemas/Id"}
        capacity: {$ref: "#/components/schemas/PositiveQuantity", description: It is dropped.}
        max: {$ref: "#/components/schemas/PositiveQuantity", description: The most that its flows are granted together.}
        curve: {type: string, description: It is dropped.}
        attributes: {type: object, description: Named texts for plugins to read.}
        prior:
          type: object
          required: [mean, sd]
          additionalProperties: false
          properties:
            mean: {$ref: "#/components/schemas/PositiveQuantity"}
            sd: {$ref: "#/components/schemas/PositiveQuantity"}
    Flow:
      type: object
      required: [id]
      dependentRequired: {source: [target], direction: [listen], password: [listen]}
      additionalProperties: false
      properties:
        id: {$ref: "#/components/schemas/Id", maxLength: 256}
        route: {$ref: "#/components/schemas/Route"}
        source: {$ref: "#/components/schemas/Id", description: "A node. With `target`, it stands for the shortest route."}
        target: {$ref: "#/components/schemas/Id", description: "A node; or, beside `listen`, a base URL."}
        listen: {type: [integer, string], minimum: 1, maximum: 65535, description: "A port, or ADDRESS:PORT. Only `headroom proxy` opens it."}
        password: {type: string}
        direction: {enum: [up, down]}
        paused: {type: boolean}
        group: {$ref: "#/components/schemas/Id"}
        weight: {$ref: "#/components/schemas/Weight"}
        alpha: {$ref: "#/components/schemas/Alpha"}
        min: {$ref: "#/components/schemas/Quantity"}
        max: {$ref: "#/components/schemas/PositiveQuantity"}
        attributes: {type: object, description: Named texts for plugins to read.}
    Group:
      description: Flows that together compete as one. In a file, `group` is an id; a join may write that group out.
      type: [string, object]
      required: [id]
      additionalProperties: false
      properties:
        id: {$ref: "#/components/schemas/Id"}
        weight: {$ref: "#/components/schemas/Weight"}
        group: {$ref: "#/components/schemas/Group"}
    Weight: {type: number, exclusiveMinimum: 0, default: 1}
    Alpha:
      description: 1 by default. Either all flows have max-min or none; a flow that joins such a network gets it by default.
      oneOf: [{type: number, exclusiveMinimum: 0}, {type: string, enum: [max-min]}]
    Summary:
      type: object
      required: [id, round, links, flows, roundSeconds, leaseSeconds, simulated]
      properties:
        id: {type: string}
        round: {type: integer}
        links: {type: integer}
        flows: {type: integer}
        roundSeconds: {type: number}
        leaseSeconds: {type: number}
        simulated: {type: boolean}
        paused: {type: boolean}
    Round:
      type: object
      required: [round, rates]
      additionalProperties: false
      properties:
        format: {enum: [1, 2]}
        round: {$ref: "#/components/schemas/RoundNumber", description: The round of the allocation that this answers.}
        rates:
          type: object
          description: As `rate` in a Report, for each flow. A flow that is left out is unknown.
          additionalProperties: {$ref: "#/components/schemas/FlowRate"}
        congested: {type: array, items: {$ref: "#/components/schemas/Id"}, description: Each must be in `rates`.}
        assumed:
          type: object
          description: The best guess of what unknown flows sent, in place of the rates they were given.
          additionalProperties: {$ref: "#/components/schemas/FlowRate"}
        left: {type: array, items: {$ref: "#/components/schemas/Id"}, description: Flows that sent nothing in this round.}
        sent: {type: object, additionalProperties: {$ref: "#/components/schemas/FlowRate"}, description: As in a Report.}
        backlogged:
          description: |
            The flows that had more to send throughout; the others in `rates` had not. An object
            speaks only for the flows that it names.
          oneOf:
            - {type: array, items: {$ref: "#/components/schemas/Id"}}
            - {type: object, additionalProperties: {type: boolean}}
        certain: {type: array, items: {$ref: "#/components/schemas/Id"}, description: The flows whose signal is beyond doubt.}
        limit: {type: object, additionalProperties: {$ref: "#/components/schemas/Limit"}}
        lag:
          type: object
          description: How many rounds ago the grant was made that a flow followed. Left out, it is not known.
          additionalProperties: {type: integer, minimum: 0, maximum: 100}
        values:
          type: object
          description: For each name, a number for each flow.
          maxProperties: 16
          propertyNames: {minLength: 1, maxLength: 64}
          additionalProperties: {type: object, additionalProperties: {type: number}}
        granted:
          type: object
          description: What flows were told to send at, where that was not the server's allocation.
          additionalProperties: {$ref: "#/components/schemas/FlowRate"}
    Limit:
      $ref: "#/components/schemas/FlowRate"
      exclusiveMinimum: 0
      description: The capacity that the flow's bottleneck has stated, as an API does in a header.
    Belief:
      type: object
      required: [mean, sd, low, median, high]
      properties:
        mean: {type: number}
        sd: {type: number}
        low: {type: number, description: The 2.5% quantile.}
        median: {type: number}
        high: {type: number, description: The 97.5% quantile.}
    Join:
      type: object
      description: What is left out stays as it is known.
      additionalProperties: false
      properties:
        route: {$ref: "#/components/schemas/Route", description: "By default the only link, or else a link `shared`, which is added."}
        group: {$ref: "#/components/schemas/Group", description: "The id of a group in the file, or any group written out. The file's weights hold."}
        weight: {$ref: "#/components/schemas/Weight"}
        alpha: {$ref: "#/components/schemas/Alpha"}
        min: {$ref: "#/components/schemas/FlowRate"}
        max: {$ref: "#/components/schemas/FlowRate", exclusiveMinimum: 0}
    Report:
      type: object
      required: [rate, congested]
      additionalProperties: false
      properties:
        rate:
          $ref: "#/components/schemas/FlowRate"
          description: What got through if the flow can tell, and else what it sent. With `sent`, it is what got through.
        congested: {type: boolean}
        sent: {$ref: "#/components/schemas/FlowRate", description: What the flow put in.}
        backlogged: {type: boolean, description: Whether it had more to send throughout the round.}
        certain: {type: boolean, description: "Whether its signal is beyond doubt, as a refusal is."}
        limit: {$ref: "#/components/schemas/Limit"}
        values:
          type: object
          description: Named numbers, such as a delay or a share of ECN marks, for services to read.
          maxProperties: 16
          propertyNames: {minLength: 1, maxLength: 64}
          additionalProperties: {type: number}
        round:
          $ref: "#/components/schemas/RoundNumber"
          description: The round whose grant the flow followed. If it closed before the last, only the lease is renewed.
    Rate:
      type: object
      required: [rate, round, roundSeconds, closesIn, leaseSeconds]
      properties:
        rate: {type: number}
        round: {type: integer}
        roundSeconds: {type: number}
        closesIn: {type: number, description: Seconds until the timer next closes a round.}
        leaseSeconds: {type: number}
        counted: {type: boolean, description: "After a report, whether it is evidence."}
    Joined:
      type: object
      required: [token, rate, round, roundSeconds, closesIn, leaseSeconds]
      properties:
        token: {type: string}
        rate: {type: number}
        round: {type: integer}
        roundSeconds: {type: number}
        closesIn: {type: number}
        leaseSeconds: {type: number}
    Services:
      type: object
      additionalProperties:
        type: array
        items:
          type: object
          required: [name, bundle, version]
          properties:
            name: {type: string}
            bundle: {type: string}
            version: {type: string}
            default: {type: boolean}
            partitioned: {type: boolean}
            pid: {type: string, description: "Its settings are in `DIR/config/KIND.NAME.cfg` or `PID.cfg`. Empty if it takes none from files."}
            summary: {type: string}
            settings:
              type: array
              items:
                type: object
                required: [name, type]
                properties:
                  name: {type: string}
                  type: {type: string, enum: [number, integer, boolean, string]}
                  default: {type: [string, "null"]}
                  description: {type: string}
                  min: {type: number}
                  max: {type: number}
                  options: {type: array, items: {type: string}}
    Slot:
      type: object
      required: [wanted, running, bundle, problem]
      properties:
        wanted: {type: string}
        running: {type: [string, "null"], description: With its settings; null if nothing of this kind can run.}
        bundle: {type: string}
        problem: {type: [string, "null"], description: Why the wanted service does not run.}
    Event:
      type: object
      required: [round, kind, type, service, reason]
      properties:
        round: {type: integer}
        kind: {$ref: "#/components/schemas/Kind"}
        type: {type: string, enum: [swap, fallback, fault, mode]}
        service: {type: string}
        reason: {type: string}
    Finding:
      type: object
      required: [type, id, value, text]
      properties:
        type: {type: string, enum: [shared, varying, discounted, limited, rival, lower-bound]}
        flows: {type: array, items: {type: string}, description: "For a bottleneck that the mapper has found: the flows that cross it."}
        confidence: {type: number, description: "For such a bottleneck: how sure that is, from 0.5 to 1."}
        id: {type: string, description: "A flow's for `discounted` and `limited`, and else a link's."}
        value:
          type: number
          description: |
            shared: the capacity of a bottleneck that the file does not name.
            varying: how far the link's capacity strays from its usual level, as a share of it.
            discounted: the probability that the flow signals with no congestion on its route.
            limited: the rate to which something outside the network holds the flow.
            rival: about what traffic that is not steered leaves of the link.
            lower-bound: what the link has carried; the reports do not show how much more it could.
        text: {type: string, description: The same as a sentence.}
    NetworkStatus:
      type: object
      required: [id, round, links, flows, roundSeconds, leaseSeconds, simulated, placement, services, problems, events, reportsThroughput, findingCount, findings, counters]
      properties:
        id: {type: string}
        round: {type: integer}
        links: {type: integer}
        flows: {type: integer}
        roundSeconds: {type: number}
        leaseSeconds: {type: number}
        simulated: {type: boolean}
        paused: {type: boolean}
        units: {type: boolean, description: Whether its rates are in bit/s.}
        firstFlows: {type: array, items: {$ref: "#/components/schemas/FlowState"}, description: "Up to 1,000, or 20 in the list of all networks."}
        fileError: {type: string, description: Why the latest edit of the proxy's file is not in force.}
        placement: {type: string, description: "Where the links run: in this process, partitioned, or on one member."}
        services: {type: object, additionalProperties: {$ref: "#/components/schemas/Slot"}}
        problems: {type: array, items: {type: string}}
        events: {type: array, items: {$ref: "#/components/schemas/Event"}, description: Oldest first.}
        reportsThroughput: {type: boolean, description: "Whether flows were found to report what got through, and not what they sent."}
        findingCount: {type: integer, description: "How many findings there are, listed or not."}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}, description: "By type, the largest values first."}
        counters: {type: object, additionalProperties: {type: integer}}
        lastChoices:
          type: object
          description: The last choice by `KIND`, and how each service last ran by `KIND/NAME`. Not in the list of all networks.
          additionalProperties: {type: string}
    Status:
      type: object
      required: [version, uptimeSeconds, networks, plugins, problems]
      properties:
        version: {type: string}
        uptimeSeconds: {type: number}
        networks: {type: array, items: {$ref: "#/components/schemas/NetworkStatus"}}
        plugins: {type: array, items: {$ref: "#/components/schemas/Plugin"}}
        problems:
          type: array
          description: Of plugins, settings, the store and the cluster. Each network lists its own.
          items: {type: string}
    Plugin:
      type: object
      required: [file, state, bundle, version, sha256, services, problem]
      properties:
        file: {type: string}
        state: {type: string, enum: [active, outdated, shadowed, failed]}
        bundle: {type: string}
        version: {type: string}
        sha256: {type: string}
        services: {type: array, items: {type: string}, description: Each as `KIND/NAME`.}
        problem: {type: [string, "null"]}
        fallbacks:
          type: array
          description: Only in the answer to PUT. A line for each network that cannot run the new version.
          items: {type: string}
    Plugins:
      type: object
      required: [plugins]
      properties:
        plugins: {type: array, items: {$ref: "#/components/schemas/Plugin"}}
    FlowState:
      type: object
      description: The fields from `listen` on are those of a port of the proxy in which this server runs.
      required: [id, route, weight, rate]
      properties:
        id: {type: string}
        route: {type: array, items: {type: string}}
        group: {type: string}
        weight: {type: number}
        rate: {type: number, description: What it is granted.}
        signal: {type: string, enum: [clear, congested, unknown], description: In the last round.}
        reported: {type: number, description: The rate that it reported in the last round.}
        listen: {type: integer}
        target: {type: string}
        direction: {enum: [up, down], description: Of a tunnel.}
        unit: {type: string, description: "Of its rates, such as `bit/s` or `requests/s`."}
        got: {type: number, description: Its rate in the last round.}
        connections: {type: integer}
        waiting: {type: integer, description: "Requests, or a tunnel's connections, that wait for their turn."}
        refused: {type: integer, description: Requests that the target has refused so far.}
        paused: {type: boolean, description: Whether the file pauses it.}
        pausedUntil: {type: string, format: date-time, description: While the target stops it.}
    View:
      type: object
      required: [round, flowCount, nodes, links, flows]
      properties:
        round: {type: integer}
        flowCount: {type: integer}
        groups: {type: array, items: {$ref: "#/components/schemas/Group"}}
        units: {type: boolean, description: "Whether its rates came with units, and so are in bit/s."}
        geographic: {type: boolean, description: Whether x and y are longitude and latitude.}
        nodes:
          type: array
          description: Empty if the links name none. Those without coordinates in the file are given some.
          items:
            type: object
            required: [id, x, "y"]
            properties:
              id: {type: string}
              x: {type: number, description: Longitude or abscissa.}
              y: {type: number, description: Latitude or ordinate.}
        links:
          type: array
          items:
            type: object
            required: [id, flows, load, price, belief]
            properties:
              id: {type: string}
              from: {type: string}
              to: {type: string}
              flows: {type: integer}
              load: {type: number, description: "At the rates in force, with a limited flow counted as what it uses."}
              granted: {type: number, description: The sum of its flows' rates.}
              traffic: {type: number, description: What its flows reported in the last round; absent before the first.}
              atLeast: {type: [number, "null"], description: "What it has carried, if that is all that is known of its capacity."}
              target: {type: number, description: The capacity aimed for; absent if the policy sets rates itself.}
              price: {type: number}
              max: {type: number}
              belief: {$ref: "#/components/schemas/Belief"}
              capacity: {type: number, description: The truth; only in a simulated network.}
        flows: {type: array, items: {$ref: "#/components/schemas/FlowState"}}
        fileError: {type: string, description: Why the latest edit of the proxy's file is not in force.}
        metrics:
          type: object
          description: The metrics of `headroom compare`, in percent; only in a simulated network.
          additionalProperties: {type: [number, "null"]}
    History:
      type: object
      required: [rounds, links]
      properties:
        rounds: {type: array, items: {type: integer}}
        openSeconds: {type: number, description: How long ago the open round began.}
        links:
          type: object
          additionalProperties:
            type: object
            required: [low, mean, high, load]
            properties:
              low: {$ref: "#/components/schemas/Series"}
              mean: {$ref: "#/components/schemas/Series"}
              median: {$ref: "#/components/schemas/Series"}
              high: {$ref: "#/components/schemas/Series"}
              traffic: {$ref: "#/components/schemas/Series", description: In the round before.}
              load: {$ref: "#/components/schemas/Series"}
              capacity: {$ref: "#/components/schemas/Series"}
              recorded: {$ref: "#/components/schemas/Recorded"}
        metrics: {type: object, additionalProperties: {$ref: "#/components/schemas/Series"}}
        recorded: {$ref: "#/components/schemas/Recorded"}
    Recorded:
      description: What plugins recorded, by `kind.name`; null in a round without a number. Absent if none did.
      type: object
      additionalProperties: {$ref: "#/components/schemas/Series"}
    Series: {type: array, items: {type: [number, "null"]}}
