openapi: 3.0.3
info:
  title: Paretoscope
  version: "1"
  description: >-
    Finds the Pareto front of a linear or integer program with several objectives.
    A run's id is the permission to read it, and its token the permission to
    stop, continue, present or delete it. Values are in the model's own sense and scale.
    Later releases may add keys, events and routes, and remove none.
  license: {name: MIT}
servers:
  - url: ../..
    description: The server that this file came from.
paths:
  /api/v1/runs:
    post:
      operationId: startRun
      summary: Start a run
      security: [{}, {key: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/NewRun"}
      responses:
        "201":
          description: The run is stored and queued.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Created"}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getRun
      summary: Read a run and its points so far
      parameters:
        - {name: points, in: query, description: "Leaves out the points, pieces and candidates if false.", schema: {type: boolean, default: true}}
      responses:
        "200":
          description: The run.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Run"}
        default: {$ref: "#/components/responses/Failure"}
    delete:
      operationId: deleteRun
      summary: Delete a run
      security: [{token: []}]
      responses:
        "204": {description: The link no longer opens.}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}/events:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: followRun
      summary: Follow a run as server-sent events
      parameters:
        - {name: Last-Event-ID, in: header, description: Resumes after this event., schema: {type: string}}
        - {name: after, in: query, description: The same for a client that cannot set the header., schema: {type: string}}
        - {$ref: "#/components/parameters/wait"}
      responses:
        "200":
          description: >-
            The events progress, points, withdrawn, pieces, candidates and done,
            whose data are the schemas ProgressEvent, PointsEvent and so on.
            If the stream ends before done, resume it.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}/trace:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getTrace
      summary: Read a page of a run's subproblems
      parameters:
        - {name: from, in: query, description: The next of the page before., schema: {type: integer, default: 0}}
      responses:
        "200":
          description: A page of steps, in order.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Trace"}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}/cancel:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: cancelRun
      summary: Stop a run and keep its points
      security: [{token: []}]
      responses:
        "204": {description: The run has ended or is about to.}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}/continue:
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      operationId: continueRun
      summary: Give a stopped run more time
      security: [{token: []}]
      requestBody:
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Continue"}
      responses:
        "204": {description: The run and its events go on.}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}/view:
    parameters: [{$ref: "#/components/parameters/id"}]
    put:
      operationId: presentView
      summary: Set the view for those who follow along
      security: [{token: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/View"}
      responses:
        "204": {description: Followers get the view.}
        default: {$ref: "#/components/responses/Failure"}
    get:
      operationId: getView
      summary: Read the presenter's view
      responses:
        "200":
          description: The view. It is empty until one is set.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/View"}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/runs/{id}/view/events:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: followView
      summary: Follow the presenter's view as server-sent events
      parameters: [{$ref: "#/components/parameters/wait"}]
      responses:
        "200":
          description: The event view, whose data is a View, at once and after each change.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/import:
    post:
      operationId: importFile
      summary: Turn a solver's file or a table of candidates into the text of a model
      security: [{}, {key: []}]
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Import"}
      responses:
        "200":
          description: The model, or else a question. Send the file again with the answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Imported"}
        default: {$ref: "#/components/responses/Failure"}
  /api/v1/openapi.yaml:
    get:
      operationId: getDescription
      summary: This description
      responses:
        "200": {description: OpenAPI 3.0 in YAML.}
        default: {$ref: "#/components/responses/Failure"}
  /:
    get:
      operationId: getHomePage
      summary: The page
      responses:
        "200": {description: HTML.}
        default: {$ref: "#/components/responses/Failure"}
  /r/{id}:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getRunPage
      summary: The page for a run
      responses: &page
        "200": {description: HTML.}
        "404": {description: HTML that says that the link is unknown.}
        default: {$ref: "#/components/responses/Failure"}
  /r/{id}/embed:
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      operationId: getEmbeddedPage
      summary: The only view of a run that other sites may frame
      responses: *page
  /assets/{file}:
    get:
      operationId: getAsset
      summary: A file of the page
      parameters:
        - {name: file, in: path, required: true, description: A version and a name., schema: {type: string}}
      responses:
        "200": {description: The file. It never changes.}
        "404": {description: No such file in this version.}
  /manifest.webmanifest:
    get:
      operationId: getManifest
      summary: The page's web manifest
      responses:
        "200": {description: The manifest.}
  /healthz:
    get:
      operationId: getHealth
      summary: Whether the server can use its database
      responses:
        "200": {description: It can.}
        default: {$ref: "#/components/responses/Failure"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: The text exposition format.}
components:
  securitySchemes:
    key: {type: apiKey, in: header, name: X-Paretoscope-Key, description: Needed where the server was started with --key.}
    token: {type: http, scheme: bearer, description: The token that starting the run returned.}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    wait: {name: wait, in: query, description: "If false, sends what there is and closes.", schema: {type: boolean, default: true}}
  responses:
    Failure:
      description: >-
        400 a bad model, option or request; 401 no token, or not the key; 403 a
        wrong token, origin or host; 404 no such run; 409 a run that cannot be
        continued; 413 too large to take or to expand; 429 too many requests, waiting runs or streams;
        503 no database; 507 no room to store it.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {$ref: "#/components/schemas/Error"}
  schemas:
    Error:
      type: object
      required: [message]
      properties:
        message: {type: string}
        file: {type: string, description: The data file that the fault is in. Absent for the model itself.}
        line: {type: integer, description: Of a fault in the model and from 1.}
        column: {type: integer}
    Import:
      type: object
      required: [file]
      properties:
        file: {type: string, format: byte, description: "LP, MPS, MathProg, MathOptFormat, CSV or .xlsx, in base64; text may be gzipped."}
        objectives:
          type: array
          description: Rows or variables that become further objectives, or a table's columns.
          items: {$ref: "#/components/schemas/Objective"}
        encoding: {type: string, example: windows-1251}
        decimal: {type: string, enum: [point, comma]}
        table:
          type: object
          properties:
            sheet: {type: string}
            names: {type: string, description: The column that names the candidates.}
            limits: {type: array, description: On the totals of columns., items: {$ref: "#/components/schemas/Limit"}}
            groups: {type: array, description: On how many are taken from each group., items: {$ref: "#/components/schemas/Limit"}}
            quantity: {type: string, description: "The most of each candidate: a whole number, a column, or any.", default: "1"}
            empty: {type: string, enum: [zero, skip]}
            totals: {type: string, enum: [skip, keep]}
        as: {type: string, enum: [sheets], description: "Gives the cells of a workbook, and no model."}
        short: {type: boolean, description: "Of a table, gives a short MathProg model and the data that it reads."}
        data: {$ref: "#/components/schemas/Files"}
        set: {$ref: "#/components/schemas/Parameters"}
    Limit:
      type: object
      required: [column, relation, value]
      properties:
        column: {type: string}
        relation: {type: string, enum: ["<=", ">=", "="]}
        value: {type: string, example: "1,200.50"}
    Imported:
      type: object
      properties:
        model: {type: string, description: In the model language or MathProg.}
        data: {$ref: "#/components/schemas/Files"}
        sheets: {type: array, items: {$ref: "#/components/schemas/Sheet"}}
        dialect: {type: string, description: How the file was read.}
        notes: {type: array, items: {$ref: "#/components/schemas/Error"}}
        question: {$ref: "#/components/schemas/Question"}
    Sheet:
      type: object
      properties:
        name: {type: string}
        rows: {type: array, nullable: true, items: {type: array, nullable: true, items: {$ref: "#/components/schemas/Cell"}}}
    Cell:
      type: object
      properties:
        text: {type: string}
        number: {type: boolean, description: The workbook stores a number.}
        unit: {type: string, description: "What the number's format says that it counts, such as a currency."}
        uncalculated: {type: boolean, description: The text is a formula that has no value yet.}
    Question:
      type: object
      required: [topic, message]
      properties:
        topic: {type: string, description: "The key that answers it: objectives, table, decimal, empty or totals."}
        message: {type: string}
        file: {type: string}
        line: {type: integer}
        column: {type: integer}
        objectives: {type: array, description: Those that the model has., items: {$ref: "#/components/schemas/Objective"}}
        rows: {type: array, items: {type: string}}
        variables: {type: array, items: {type: string}}
        table:
          type: object
          required: [columns, rows, count]
          properties:
            sheet: {type: string}
            sheets: {type: array, items: {type: string}}
            columns:
              type: array
              items:
                type: object
                properties:
                  name: {type: string}
                  numeric: {type: boolean}
            names: {type: string, description: The column that seems to name the candidates.}
            rows: {type: array, description: The first few., items: {type: array, items: {type: string}}}
            count: {type: integer}
    NewRun:
      type: object
      required: [model]
      properties:
        model: {type: string, description: The text of a model.}
        options: {$ref: "#/components/schemas/Options"}
        parent: {type: string, description: "The id of the run that this one came from, by a zoom or by a change to the model or its data."}
    Options:
      type: object
      description: Give at most one of coverage, uniformity, cardinality, points, priority, wish and gap. With none, the run finds the whole front.
      properties:
        method: {type: string, enum: [$METHODS]}
        coverage: {$ref: "#/components/schemas/Numbers"}
        uniformity: {$ref: "#/components/schemas/Numbers"}
        cardinality: {$ref: "#/components/schemas/Numbers"}
        points: {type: integer, description: Exactly this many well-spread points.}
        favor: {type: string, enum: [balance, coverage]}
        normalize: {type: boolean, description: Measures distances as shares of each objective's range.}
        ends: {type: boolean, description: Puts each objective's best point among the points.}
        pieces: {type: boolean, description: Gives a front that has segments or faces exactly.}
        priority:
          type: string
          description: >-
            One point, by optimising in this order. After its turn, an objective may give up
            that share of its best value, or that amount. The word file takes the model's own priorities.
          example: "cost:2%,time:10,risk"
        wish:
          description: One point, whose largest shortfall from these values as a share of each range is least.
          oneOf: [{$ref: "#/components/schemas/Values"}, {type: string, example: "100,20"}]
        gap:
          description: Ends the run once its solutions are proven to be within this share of the front.
          oneOf: [{type: number, example: 0.01}, {type: string, example: 1%}]
        literal: {type: boolean, description: "Takes every digit as written, and reads no number as a simple fraction."}
        data: {$ref: "#/components/schemas/Files"}
        set: {$ref: "#/components/schemas/Parameters"}
        within:
          type: array
          description: Keeps only the points inside these ranges.
          items:
            oneOf: [{$ref: "#/components/schemas/Range"}, {type: string, example: "profit>=100"}]
        primary: {type: string, description: The objective that is optimised. The first by default.}
        nadir:
          description: The pessimistic bounds. They are worst or payoff or numbers.
          oneOf: [{type: string}, {$ref: "#/components/schemas/Values"}]
        solver: {type: string, enum: [auto, highs]}
        threads: {type: integer, description: Lowered to the server's own setting.}
        time_limit: {$ref: "#/components/schemas/Duration"}
    Files:
      description: The data sections and tables of a MathProg model. An object maps names to texts.
      oneOf:
        - {type: array, maxItems: 100, items: {$ref: "#/components/schemas/File"}}
        - {type: object, additionalProperties: {type: string}}
    File:
      type: object
      required: [name]
      properties:
        name: {type: string, example: plan.dat}
        text: {type: string}
        bytes: {type: string, format: byte, description: "In place of text, for a file that is not UTF-8."}
    Parameters:
      description: Values for a MathProg model's scalar parameters.
      oneOf:
        - {type: object, additionalProperties: {oneOf: [{type: string}, {type: number}]}}
        - {type: array, items: {type: string, example: budget=500}}
    Numbers:
      description: One number, or one for each constrained objective.
      oneOf: [{type: number}, {$ref: "#/components/schemas/Values"}, {type: string, example: "1,2"}]
    Duration:
      oneOf: [{type: string, example: 2m30s}, {type: number, description: Seconds.}]
    Range:
      type: object
      required: [objective]
      properties:
        objective: {type: string}
        min: {type: number}
        max: {type: number}
    Continue:
      type: object
      description: By default the run gets its own time limit again.
      properties:
        time_limit: {$ref: "#/components/schemas/Duration"}
    View:
      type: object
      required: [fragment]
      properties:
        fragment: {type: string, description: "The part of the presenter's link after the #, of at most 16,000 bytes."}
        run: {type: string, description: The id of another run that the presenter has moved on to.}
    Created:
      type: object
      required: [id, url, token]
      properties:
        id: {type: string}
        url: {type: string, description: The link to share.}
        token: {type: string, description: It is given only this once.}
    Status:
      type: string
      enum: [queued, running, complete, representation, approximate, sampled, stopped, infeasible, unbounded, failed]
    Values:
      type: array
      items: {type: number}
    Run:
      type: object
      required: [id, status, message, objectives, ideal, stats, model, options, created]
      properties:
        id: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        message: {type: string}
        position: {type: integer, description: A queued run's place in line from 1.}
        method: {type: string, description: The method that ran.}
        objectives: {type: array, items: {$ref: "#/components/schemas/Objective"}}
        points: {type: array, description: Best first by each objective in turn., items: {$ref: "#/components/schemas/Point"}}
        ideal: {$ref: "#/components/schemas/Values"}
        quality: {$ref: "#/components/schemas/Quality"}
        stats: {$ref: "#/components/schemas/Stats"}
        pieces: {type: array, description: In the order of their ids., items: {$ref: "#/components/schemas/Piece"}}
        candidates:
          type: array
          description: Feasible solutions that no known one dominates, but that are not proven non-dominated.
          items: {$ref: "#/components/schemas/Point"}
        conflict: {$ref: "#/components/schemas/Conflict"}
        grows: {$ref: "#/components/schemas/Grows"}
        model: {type: string}
        options: {$ref: "#/components/schemas/Options"}
        parent: {type: string}
        point_count: {type: integer}
        candidate_count: {type: integer}
        created: {type: string, format: date-time}
    Objective:
      type: object
      required: [name, sense]
      properties:
        name: {type: string}
        sense: {type: string, enum: [max, min]}
    Point:
      type: object
      required: [objectives, variables]
      properties:
        objectives: {$ref: "#/components/schemas/Values"}
        variables: {type: object, description: Zeros are left out., additionalProperties: {type: number}}
    Piece:
      type: object
      description: A chain of segments or, with three objectives, a convex face. Every mix of neighbouring corners is a solution.
      required: [id, corners]
      properties:
        id: {type: integer}
        corners: {type: array, nullable: true, items: {$ref: "#/components/schemas/Corner"}}
    Corner:
      type: object
      required: [objectives]
      properties:
        objectives: {$ref: "#/components/schemas/Values"}
        variables: {type: object, description: Absent where the point with these objectives has the same solution., additionalProperties: {type: number}}
        open: {type: boolean, description: "The corner is dominated, though the piece runs up to it. Any other is also a point."}
    Conflict:
      type: object
      description: Constraints and variables' bounds that cannot hold together, and that can once any one is dropped.
      required: [constraints, bounds]
      properties:
        constraints: {type: array, items: {type: string}}
        rows: {type: array, description: The constraints' indices in the model., items: {type: integer}}
        bounds: {type: array, description: Names of variables., items: {type: string}}
        cut_short: {type: boolean, description: "Time ran out, so a smaller conflict may lie within this one."}
        remedies: {type: array, description: Any one will do., items: {$ref: "#/components/schemas/Remedy"}}
    Remedy:
      type: object
      description: The least move of one constraint's or variable's limit that makes the model feasible.
      required: [from, to]
      properties:
        constraint: {type: string}
        variable: {type: string}
        from: {type: number}
        to: {type: number}
    Grows:
      type: array
      description: The variables that grow without limit in an unbounded model.
      items: {type: string}
    Gap:
      type: object
      description: How far the points and candidates are proven to be from the front.
      required: [share]
      properties:
        share: {type: number, description: "For every non-dominated point, one of them is worse by at most this share of their own range in any objective."}
        limit: {type: array, description: "With two objectives, the corners of a line that no solution lies beyond.", items: {$ref: "#/components/schemas/Values"}}
    Quality:
      type: object
      description: Measures of a representation, in Chebyshev distance.
      properties:
        normalized: {type: boolean}
        uniformity: {type: number, description: The least distance between two points.}
        coverage: {type: number, description: The greatest distance from a non-dominated point to its nearest point here.}
        front_size: {type: integer}
        bound: {type: number, description: No non-dominated point beats its best match here by more than this.}
        gap: {$ref: "#/components/schemas/Gap"}
    Stats:
      type: object
      required: [solves, setup_solves, skipped, solvers, seconds]
      properties:
        solves: {type: integer}
        setup_solves: {type: integer}
        skipped: {type: integer}
        solvers: {type: object, additionalProperties: {type: integer}}
        seconds: {type: number, description: Time on a worker without the time spent waiting.}
        solver_seconds: {type: number}
    Trace:
      type: object
      required: [steps]
      properties:
        steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
        next: {type: integer, description: Absent on the last page.}
    Step:
      type: object
      required: [epsilon, outcome]
      properties:
        epsilon: {type: array, items: {type: number, nullable: true}}
        outcome: {type: string, enum: [optimal, near, infeasible, skipped]}
        objectives: {$ref: "#/components/schemas/Values"}
        optimized: {type: integer, description: The index of the objective optimised first or -1 for a weighted sum.}
        weights: {type: array, description: Of a weighted sum., items: {type: number}}
        why: {type: string}
    ProgressEvent:
      type: object
      required: [status, done, stats]
      properties:
        status: {$ref: "#/components/schemas/Status"}
        position: {type: integer}
        message: {type: string, description: Set while a fault on the server holds the run up.}
        method: {type: string}
        ideal: {$ref: "#/components/schemas/Values"}
        done: {type: number, description: An estimate from 0 to 1.}
        gap: {$ref: "#/components/schemas/Gap"}
        stats: {$ref: "#/components/schemas/Stats"}
    PointsEvent:
      type: object
      required: [points]
      properties:
        points: {type: array, items: {$ref: "#/components/schemas/Point"}}
    WithdrawnEvent:
      type: object
      description: Earlier points that leave the front after a solver's error was repaired.
      required: [objectives]
      properties:
        objectives: {type: array, items: {$ref: "#/components/schemas/Values"}}
    PiecesEvent:
      type: object
      description: In order, each replaces any earlier piece with its id. One without corners only removes that.
      required: [pieces]
      properties:
        pieces: {type: array, items: {$ref: "#/components/schemas/Piece"}}
    CandidatesEvent:
      type: object
      description: First the retired leave. Then the candidates join, each in place of any with the same objective values.
      required: [retired, candidates]
      properties:
        retired: {type: array, items: {$ref: "#/components/schemas/Values"}}
        candidates: {type: array, items: {$ref: "#/components/schemas/Point"}}
    DoneEvent:
      type: object
      required: [status, message, stats]
      properties:
        status: {$ref: "#/components/schemas/Status"}
        message: {type: string}
        method: {type: string}
        ideal: {$ref: "#/components/schemas/Values"}
        quality: {$ref: "#/components/schemas/Quality"}
        stats: {$ref: "#/components/schemas/Stats"}
        conflict: {$ref: "#/components/schemas/Conflict"}
        grows: {$ref: "#/components/schemas/Grows"}
