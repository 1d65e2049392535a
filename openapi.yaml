openapi: 3.1.0
info:
  title: swiptlab
  summary: Rate-power regions of SWIPT links, from a rectenna's circuit.
  description: "A **dataset** samples how a rectenna answers one symbol, a **surrogate** is a neural network\
    \ trained\non those samples, and a **region** is the most power that the rectenna can harvest at each\
    \ data\nrate. Each of these is a job, as is every other computation here.\n\n## Submit, wait and download\n\
    \n```sh\napi=${SWIPT_URL:-http://127.0.0.1:8000}/v1\ncall() { curl -sS --fail-with-body -H \"Authorization:\
    \ Bearer $SWIPT_API_KEY\" \"$@\"; }\nfield() { python3 -c \"import json,sys; j=json.load(sys.stdin);\
    \ print(j.get('$1') or sys.exit(j))\"; }\nstart() { call \"$api/$1\" -H 'Content-Type: application/json'\
    \ -d \"$2\" | field id; }\n\n# Submit. A request may name a job that has not finished.\ndataset=$(start\
    \ datasets '{\"circuit_id\": \"half-wave-m13dbm\", \"symbol_duration_s\": 1e-5}')\nsurrogate=$(start\
    \ surrogates '{\"dataset_id\": \"'\"$dataset\"'\"}')\nregion=$(start regions '{\"rates_bit\": [3,\
    \ 6.5],\n  \"harvester\": {\"type\": \"surrogate\", \"surrogate_id\": \"'\"$surrogate\"'\"}}')\n\n\
    # Wait. Each call returns when the job ends, or after wait_s.\nwhile call \"$api/jobs/$region?wait_s=60\"\
    \ | field status | grep -E 'queued|running'; do :; done\n\n# Download.\ncall \"$api/regions/$region\"\
    \ -o region.json\ncall \"$api/regions/$region/region.csv\" -o region.csv\n```\n\nA job ends as `succeeded`,\
    \ `failed` or `cancelled`. Read its `warnings` before you use its `result`.\n\n## Keys\n\nA server\
    \ that listens beyond loopback needs the header `Authorization: Bearer KEY`. Run\n`swipt keys create`\
    \ on the server to make a key. Put it in `SWIPT_API_KEY` for the commands above,\nor under **Authorize**\
    \ on this page.\n\n## Conventions\n\nA field's name ends in its unit, and unknown fields are refused.\
    \ An error is an RFC 9457 problem\nwhose `detail` says what to change. In the examples, replace an\
    \ id in capitals by that of a job you\nstarted."
  version: 0.3.0.dev0
paths:
  /v1/datasets:
    post:
      tags:
      - datasets
      summary: Start Dataset
      description: 'Samples of how a circuit answers one symbol: from the load''s voltage at the start
        and the input power, the voltage at the end and the mean harvested power. A surrogate is trained
        on them. A dataset can also be imported, as such samples or as a steady-state curve.


        **Before.** These fields name what must exist first:


        - `circuit_id`, from `/v1/circuits`. A built-in circuit, or the id of a stored one.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/datasets/{id}?wait_s=60` until `finished_at` is set. If `status` is `succeeded`,
        read `warnings` and `result`. Under `/v1/datasets/{id}/` you can fetch `samples.csv`, `plot.png`,
        `plot.svg` and `plot.pdf`.'
      operationId: start_dataset
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/DatasetRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - datasets
      summary: List Datasets
      description: Lists the dataset jobs, newest first, a page at a time.
      operationId: list_datasets
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_DatasetJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/datasets/import:
    post:
      tags:
      - datasets
      summary: Import Dataset
      description: 'Reads samples or a steady-state curve from CSV, TSV, xlsx or a MATLAB file.


        **Answer.** 201 is a job that has already succeeded, so there is nothing to wait for. `Location`
        has its address.


        **After.** Read its `warnings` and `result`, and name its `id` in other requests. Under `/v1/datasets/{id}/`
        you can fetch `samples.csv`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: import_dataset
      parameters:
      - name: symbol_duration_s
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            maximum: 0.01
            minimum: 1.0e-07
          - type: 'null'
          description: With it the table holds four-column samples; without it, a steady-state curve.
          title: Symbol Duration S
        description: With it the table holds four-column samples; without it, a steady-state curve.
      - name: columns
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 16
          description: '`role:column` pairs, such as `input:Pin` or `power:3`; a column is a header or
            a number.'
          default: []
          title: Columns
        description: '`role:column` pairs, such as `input:Pin` or `power:3`; a column is a header or a
          number.'
      - name: units
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 16
          description: '`role:unit` pairs, such as `input:dBm` or `power:uW`.'
          default: []
          title: Units
        description: '`role:unit` pairs, such as `input:dBm` or `power:uW`.'
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 16
          description: Keeps only rows that match each `column=value`, such as `frequency_mhz=2450`.
          default: []
          title: Where
        description: Keeps only rows that match each `column=value`, such as `frequency_mhz=2450`.
      - name: sheet
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The worksheet of a workbook, or the variable of a MATLAB file.
          title: Sheet
        description: The worksheet of a workbook, or the variable of a MATLAB file.
      - name: load_ohm
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1
          - type: 'null'
          description: Turns a curve's output voltage into power. It also chooses among the table's loads.
          title: Load Ohm
        description: Turns a curve's output voltage into power. It also chooses among the table's loads.
      - name: carrier_hz
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          description: The carrier that the data is for. It also chooses among several in the table.
          title: Carrier Hz
        description: The carrier that the data is for. It also chooses among several in the table.
      - name: repeats
        in: query
        required: false
        schema:
          enum:
          - check
          - average
          type: string
          description: Outputs for one input are averaged. `check` refuses those that are over 5 % apart.
          default: check
          title: Repeats
        description: Outputs for one input are averaged. `check` refuses those that are over 5 % apart.
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      responses:
        '201':
          description: The finished job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        description: 'A file''s bytes under any media type, or a form with one file. For example:


          ```

          input_dbm,power_uw

          -30,0.05

          -20,3

          -10,42

          0,78

          ```'
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
            example: 'input_dbm,power_uw

              -30,0.05

              -20,3

              -10,42

              0,78

              '
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/datasets/{id}:
    get:
      tags:
      - datasets
      summary: Get Dataset
      description: 'Reads one dataset job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_dataset
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/DatasetJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/datasets/{id}/plot.{format}:
    get:
      tags:
      - datasets
      summary: Plot Dataset
      description: Draws the result of one dataset job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_dataset
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - region
          - distribution
          - policy
          - convergence
          type: string
          description: What to draw.
          default: region
          title: View
        description: What to draw.
      - name: rate_unit
        in: query
        required: false
        schema:
          enum:
          - bit
          - bit_per_s
          type: string
          description: Of the rate axis.
          default: bit
          title: Rate Unit
        description: Of the rate axis.
      - name: scheme
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          - type: 'null'
          description: Whose point to show; every scheme's if left out.
          title: Scheme
        description: Whose point to show; every scheme's if left out.
      - name: index
        in: query
        required: false
        schema:
          type: integer
          minimum: 0
          description: Which point to show, from 0.
          default: 0
          title: Index
        description: Which point to show, from 0.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/datasets/{id}/samples.csv:
    get:
      tags:
      - datasets
      summary: Download Samples
      description: 'The samples, or the curve, in a form that imports again unchanged.


        The answer is 409 unless the job has succeeded.'
      operationId: download_samples
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/surrogates:
    post:
      tags:
      - surrogates
      summary: Start Surrogate
      description: 'A neural network that is trained on a dataset''s samples and stored as an ONNX model.
        A region can take it as its harvester.


        **Before.** These fields name what must exist first:


        - `dataset_id`, from `/v1/datasets`. The samples to train on. Their job may still be running.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/surrogates/{id}?wait_s=60` until `finished_at` is set. If `status` is
        `succeeded`, read `warnings` and `result`. Under `/v1/surrogates/{id}/` you can fetch `model.onnx`,
        `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_surrogate
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SurrogateRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SurrogateJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SurrogateJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - surrogates
      summary: List Surrogates
      description: Lists the surrogate jobs, newest first, a page at a time.
      operationId: list_surrogates
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_SurrogateJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/surrogates/{id}:
    get:
      tags:
      - surrogates
      summary: Get Surrogate
      description: 'Reads one surrogate job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_surrogate
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SurrogateJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/surrogates/{id}/plot.{format}:
    get:
      tags:
      - surrogates
      summary: Plot Surrogate
      description: Draws the result of one surrogate job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_surrogate
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - region
          - distribution
          - policy
          - convergence
          type: string
          description: What to draw.
          default: region
          title: View
        description: What to draw.
      - name: rate_unit
        in: query
        required: false
        schema:
          enum:
          - bit
          - bit_per_s
          type: string
          description: Of the rate axis.
          default: bit
          title: Rate Unit
        description: Of the rate axis.
      - name: scheme
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          - type: 'null'
          description: Whose point to show; every scheme's if left out.
          title: Scheme
        description: Whose point to show; every scheme's if left out.
      - name: index
        in: query
        required: false
        schema:
          type: integer
          minimum: 0
          description: Which point to show, from 0.
          default: 0
          title: Index
        description: Which point to show, from 0.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/surrogates/{id}/model.onnx:
    get:
      tags:
      - surrogates
      summary: Download Model
      description: 'The trained model, with its valid range in its metadata.


        The answer is 409 unless the job has succeeded.'
      operationId: download_model
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/surrogates/{id}/predict:
    post:
      tags:
      - surrogates
      summary: Predict From Surrogate
      description: The stored ONNX file's response to one symbol, at once. The job must have succeeded.
      operationId: predict_from_surrogate
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PredictRequest'
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Prediction'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions:
    post:
      tags:
      - regions
      summary: Start Region
      description: 'The most power that a link can bring a harvester at each required data rate.


        **Before.** These fields name what must exist first:


        - `harvester.circuit_id`, if you give it, from `/v1/circuits`. A built-in circuit, or the id of
        a stored one.

        - `harvester.dataset_id`, if you give it, from `/v1/datasets`. The import that holds the curve.

        - `harvester.measurement_id`, if you give it, from `/v1/measurements`. From `POST /v1/measurements/import`.

        - `harvester.surrogate_id`, if you give it, from `/v1/surrogates`. The job that trains it. It
        may still be running.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/regions/{id}?wait_s=60` until `finished_at` is set. If `status` is `succeeded`,
        read `warnings` and `result`. Under `/v1/regions/{id}/` you can fetch `region.csv`, `region.mat`,
        `schedules.csv`, `draws.csv`, `draws.mat`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_region
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/RegionRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegionJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegionJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - regions
      summary: List Regions
      description: Lists the region jobs, newest first, a page at a time.
      operationId: list_regions
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_RegionJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}:
    get:
      tags:
      - regions
      summary: Get Region
      description: 'Reads one region job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_region
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RegionJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/plot.{format}:
    get:
      tags:
      - regions
      summary: Plot Region
      description: Draws the result of one region job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_region
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - region
          - distribution
          - policy
          - convergence
          - schedule
          type: string
          description: What to draw. `schedule` is the load voltage through one frame, with each mode.
          default: region
          title: View
        description: What to draw. `schedule` is the load voltage through one frame, with each mode.
      - name: rate_unit
        in: query
        required: false
        schema:
          enum:
          - bit
          - bit_per_s
          type: string
          description: Of the rate axis.
          default: bit
          title: Rate Unit
        description: Of the rate axis.
      - name: scheme
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          - type: 'null'
          description: Whose point to show; every scheme's if left out.
          title: Scheme
        description: Whose point to show; every scheme's if left out.
      - name: index
        in: query
        required: false
        schema:
          type: integer
          minimum: 0
          description: Which point to show, from 0.
          default: 0
          title: Index
        description: Which point to show, from 0.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/region.csv:
    get:
      tags:
      - regions
      summary: Download Region Csv
      description: 'One row for each point.


        The answer is 409 unless the job has succeeded.'
      operationId: download_region_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/region.mat:
    get:
      tags:
      - regions
      summary: Download Region Mat
      description: 'For MATLAB. One struct for each scheme, with a column vector or cell array for each
        quantity.


        The answer is 409 unless the job has succeeded.'
      operationId: download_region_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/schedules.csv:
    get:
      tags:
      - regions
      summary: Download Region Schedules Csv
      description: 'The probabilities in each mode of each point.


        The answer is 409 unless the job has succeeded.'
      operationId: download_region_schedules_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/draws.csv:
    get:
      tags:
      - regions
      summary: Download Region Draws Csv
      description: 'Under fading, the gains, rate and power of each draw at each point.


        The answer is 409 unless the job has succeeded.'
      operationId: download_region_draws_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/draws.mat:
    get:
      tags:
      - regions
      summary: Download Region Draws Mat
      description: 'For MATLAB. The gains as column vectors, and for each scheme a struct of [draws ×
        points] matrices.


        The answer is 409 unless the job has succeeded.'
      operationId: download_region_draws_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/regions/{id}/curves/{scheme}/points/{index}:
    get:
      tags:
      - regions
      summary: Get Point
      description: One point of a region that has succeeded, with the signal that reaches it.
      operationId: get_point
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: scheme
        in: path
        required: true
        schema:
          type: string
          enum:
          - state_known
          - state_unknown
          - memoryless
          - baseline
          - bursts
          title: Scheme
        description: The scheme of one of the region's curves.
      - name: index
        in: path
        required: true
        schema:
          type: integer
          minimum: 0
          description: The point's place in that curve, from 0.
          title: Index
        description: The point's place in that curve, from 0.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PointDetail'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/jobs:
    get:
      tags:
      - jobs
      summary: List Jobs
      description: Lists the jobs of every kind, newest first, a page at a time.
      operationId: list_jobs
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      - name: kind
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - calibration
            - characterization
            - charging
            - constellation
            - dataset
            - formula
            - matching
            - measurement
            - recording
            - region
            - sensor
            - study
            - surrogate
            - sweep
            - waveform
            type: string
          - type: 'null'
          description: Lists only the jobs of this kind.
          title: Kind
        description: Lists only the jobs of this kind.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobPage'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/jobs/{id}:
    get:
      tags:
      - jobs
      summary: Get Job
      description: 'Reads a job of any kind: its status, progress and warnings, and its result or error.


        With `wait_s`, the answer comes when the job ends or that time has passed. Call again until

        `finished_at` is set.'
      operationId: get_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                oneOf:
                - $ref: '#/components/schemas/CalibrationJob'
                - $ref: '#/components/schemas/CharacterizationJob'
                - $ref: '#/components/schemas/ChargingJob'
                - $ref: '#/components/schemas/ConstellationJob'
                - $ref: '#/components/schemas/DatasetJob'
                - $ref: '#/components/schemas/FormulaJob'
                - $ref: '#/components/schemas/MatchingJob'
                - $ref: '#/components/schemas/MeasurementJob'
                - $ref: '#/components/schemas/RecordingJob'
                - $ref: '#/components/schemas/RegionJob'
                - $ref: '#/components/schemas/SensorJob'
                - $ref: '#/components/schemas/StudyJob'
                - $ref: '#/components/schemas/SurrogateJob'
                - $ref: '#/components/schemas/SweepJob'
                - $ref: '#/components/schemas/WaveformJob'
                discriminator:
                  propertyName: kind
                  mapping:
                    calibration: '#/components/schemas/CalibrationJob'
                    characterization: '#/components/schemas/CharacterizationJob'
                    charging: '#/components/schemas/ChargingJob'
                    constellation: '#/components/schemas/ConstellationJob'
                    dataset: '#/components/schemas/DatasetJob'
                    formula: '#/components/schemas/FormulaJob'
                    matching: '#/components/schemas/MatchingJob'
                    measurement: '#/components/schemas/MeasurementJob'
                    recording: '#/components/schemas/RecordingJob'
                    region: '#/components/schemas/RegionJob'
                    sensor: '#/components/schemas/SensorJob'
                    study: '#/components/schemas/StudyJob'
                    surrogate: '#/components/schemas/SurrogateJob'
                    sweep: '#/components/schemas/SweepJob'
                    waveform: '#/components/schemas/WaveformJob'
                title: Response Get Job
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    delete:
      tags:
      - jobs
      summary: Delete Job
      description: Stops the job if it is running, and removes it with its files.
      operationId: delete_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '204':
          description: Successful Response
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/jobs/{id}/events:
    get:
      tags:
      - jobs
      summary: Follow Job
      description: Server-sent events. Each carries the whole job; the stream ends when the job does.
      operationId: follow_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: last-event-id
        in: header
        required: false
        schema:
          anyOf:
          - type: string
          - type: 'null'
          description: Sent by `EventSource`. Only the last event has an id.
          title: Last-Event-Id
        description: Sent by `EventSource`. Only the last event has an id.
      responses:
        '200':
          description: Successful Response
          content:
            text/event-stream:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '204':
          description: The client already has the last event.
  /v1/jobs/{id}/cancel:
    post:
      tags:
      - jobs
      summary: Cancel Job
      description: Stops a job, and the parents that only it needed. A job that has ended stays as it
        is.
      operationId: cancel_job
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                oneOf:
                - $ref: '#/components/schemas/CalibrationJob'
                - $ref: '#/components/schemas/CharacterizationJob'
                - $ref: '#/components/schemas/ChargingJob'
                - $ref: '#/components/schemas/ConstellationJob'
                - $ref: '#/components/schemas/DatasetJob'
                - $ref: '#/components/schemas/FormulaJob'
                - $ref: '#/components/schemas/MatchingJob'
                - $ref: '#/components/schemas/MeasurementJob'
                - $ref: '#/components/schemas/RecordingJob'
                - $ref: '#/components/schemas/RegionJob'
                - $ref: '#/components/schemas/SensorJob'
                - $ref: '#/components/schemas/StudyJob'
                - $ref: '#/components/schemas/SurrogateJob'
                - $ref: '#/components/schemas/SweepJob'
                - $ref: '#/components/schemas/WaveformJob'
                discriminator:
                  propertyName: kind
                  mapping:
                    calibration: '#/components/schemas/CalibrationJob'
                    characterization: '#/components/schemas/CharacterizationJob'
                    charging: '#/components/schemas/ChargingJob'
                    constellation: '#/components/schemas/ConstellationJob'
                    dataset: '#/components/schemas/DatasetJob'
                    formula: '#/components/schemas/FormulaJob'
                    matching: '#/components/schemas/MatchingJob'
                    measurement: '#/components/schemas/MeasurementJob'
                    recording: '#/components/schemas/RecordingJob'
                    region: '#/components/schemas/RegionJob'
                    sensor: '#/components/schemas/SensorJob'
                    study: '#/components/schemas/StudyJob'
                    surrogate: '#/components/schemas/SurrogateJob'
                    sweep: '#/components/schemas/SweepJob'
                    waveform: '#/components/schemas/WaveformJob'
                title: Response Cancel Job
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/circuits:
    post:
      tags:
      - circuits
      summary: Create Circuit
      description: 'Stores a rectenna, given by its parts or by a netlist. Nothing is simulated yet.


        The answer is 201, and its `id` is the `circuit_id` of other requests. The same circuit always

        gets the same id.'
      operationId: create_circuit
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Circuit'
              examples:
              - name: Series C, shunt L
                matching:
                - placement: series
                  capacitance_f: 4.0e-13
                - placement: shunt
                  inductance_h: 8.8e-09
                rectifier: half_wave
                diode:
                  part: SMS7630
      responses:
        '201':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredCircuit'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - circuits
      summary: List Circuits
      description: Lists the stored circuits, newest first, and then the built-in ones.
      operationId: list_circuits
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_StoredCircuit_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/circuits/import:
    post:
      tags:
      - circuits
      summary: Import Circuit
      description: 'Reads a whole LTspice, KiCad, Qucs-S or ngspice deck, and stores its circuit.


        The answer is 201, and its `id` is the `circuit_id` of other requests. Its `warnings` say what

        was taken for the antenna and the load. Where the deck is unclear, one refusal names all the

        query parameters that are needed.'
      operationId: import_circuit
      parameters:
      - name: name
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: Of the new circuit.
          title: Name
        description: Of the new circuit.
      - name: source
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The source that stands for the antenna, where the deck has several.
          title: Source
        description: The source that stands for the antenna, where the deck has several.
      - name: rf
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The node that the antenna feeds, where the deck has no source.
          title: Rf
        description: The node that the antenna feeds, where the deck has no source.
      - name: carrier_hz
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            exclusiveMinimum: 0
          - type: 'null'
          description: In hertz. Replaces the source's frequency.
          title: Carrier Hz
        description: In hertz. Replaces the source's frequency.
      - name: antenna
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 8
          description: The resistors that are the antenna's own, or `none`.
          default: []
          title: Antenna
        description: The resistors that are the antenna's own, or `none`.
      - name: antenna_ohm
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            exclusiveMinimum: 0
          - type: 'null'
          description: In ohms. Replaces the value of the antenna's resistor.
          title: Antenna Ohm
        description: In ohms. Replaces the value of the antenna's resistor.
      - name: load
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 8
          description: The resistors, in series or in parallel, that are the load.
          default: []
          title: Load
        description: The resistors, in series or in parallel, that are the load.
      - name: output
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The node of the load, where the deck has none.
          title: Output
        description: The node of the load, where the deck has none.
      - name: output_return
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The load's other node, if it is not 0.
          title: Output Return
        description: The load's other node, if it is not 0.
      - name: load_ohm
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            exclusiveMinimum: 0
          - type: 'null'
          description: In ohms. Replaces the value of the load's resistor.
          title: Load Ohm
        description: In ohms. Replaces the value of the load's resistor.
      - name: load_f
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            exclusiveMinimum: 0
          - type: 'null'
          description: In farads. Replaces the capacitance across the load.
          title: Load F
        description: In farads. Replaces the capacitance across the load.
      - name: temperature_c
        in: query
        required: false
        schema:
          anyOf:
          - type: number
          - type: 'null'
          description: In degrees Celsius. Replaces the deck's temperature.
          title: Temperature C
        description: In degrees Celsius. Replaces the deck's temperature.
      - name: diode
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 32
          description: '`MODEL=PART`: a built-in part or an imported diode''s id for a model of the deck.
            `PART` alone

            stands for the one model that the deck lacks.'
          default: []
          title: Diode
        description: '`MODEL=PART`: a built-in part or an imported diode''s id for a model of the deck.
          `PART` alone

          stands for the one model that the deck lacks.'
      - name: param
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 32
          description: '`NAME=VALUE`: the value of a `.param`, such as one that `.step` sweeps.'
          default: []
          title: Param
        description: '`NAME=VALUE`: the value of a `.param`, such as one that `.step` sweeps.'
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      responses:
        '201':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredCircuit'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        description: 'A file''s bytes under any media type, or a form with one file. For example:


          ```

          * half-wave rectifier

          V1 in 0 SINE(0 0.2 915Meg) Rser=50

          L1 in a 180n

          D1 a out SMS7630

          C1 out 0 100p

          R1 out 0 10k

          .tran 5u

          ```'
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
            example: '* half-wave rectifier

              V1 in 0 SINE(0 0.2 915Meg) Rser=50

              L1 in a 180n

              D1 a out SMS7630

              C1 out 0 100p

              R1 out 0 10k

              .tran 5u

              '
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/circuits/{id}:
    get:
      tags:
      - circuits
      summary: Get Circuit
      description: Reads a built-in or stored circuit, with its defaults filled in and its warnings.
      operationId: get_circuit
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredCircuit'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/circuits/{id}/netlist:
    get:
      tags:
      - circuits
      summary: Get Netlist
      description: The circuit with its antenna and load, as ngspice runs it.
      operationId: get_netlist
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/circuits/{id}/schematic.{format}:
    get:
      tags:
      - circuits
      summary: Get Schematic
      description: The circuit with its values. A netlist is a box between its ports, above its elements.
      operationId: get_schematic
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/diodes/import:
    post:
      tags:
      - diodes
      summary: Import Diode
      description: Reads a vendor's SPICE file. Use the answer's `id` as a circuit's `diode.part`.
      operationId: import_diode
      parameters:
      - name: name
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The part to take, where the file holds several.
          title: Name
        description: The part to take, where the file holds several.
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      responses:
        '201':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredDiode'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        description: 'A file''s bytes under any media type, or a form with one file. For example:


          ```

          .model DET D(IS=5u RS=20 N=1.05 CJO=0.14p BV=2 IBV=0.1m)

          ```'
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
            example: '.model DET D(IS=5u RS=20 N=1.05 CJO=0.14p BV=2 IBV=0.1m)

              '
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: string
                  format: binary
              required:
              - file
  /v1/diodes:
    get:
      tags:
      - diodes
      summary: List Diodes
      description: Lists the imported diodes, newest first, and then the built-in ones.
      operationId: list_diodes
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_StoredDiode_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/diodes/{id}:
    get:
      tags:
      - diodes
      summary: Get Diode
      description: Reads a built-in or imported diode, with the elements of its model.
      operationId: get_diode
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StoredDiode'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/calibrations:
    post:
      tags:
      - calibrations
      summary: Start Calibration
      description: 'Fits a circuit''s parameters to a measured board by least squares, and stores the
        fitted circuit under the result''s `circuit_id`.


        **Before.** These fields name what must exist first:


        - `circuit_id`, from `/v1/circuits`. The initial guess: the board''s topology, with values that
        may be off by 30 %.

        - `measurement_id`, from `/v1/measurements`. From `POST /v1/measurements/import`.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/calibrations/{id}?wait_s=60` until `finished_at` is set. If `status`
        is `succeeded`, read `warnings` and `result`. Under `/v1/calibrations/{id}/` you can fetch `calibration.csv`,
        `calibration.mat`, `parameters.csv`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_calibration
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CalibrationRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalibrationJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalibrationJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - calibrations
      summary: List Calibrations
      description: Lists the calibration jobs, newest first, a page at a time.
      operationId: list_calibrations
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_CalibrationJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/calibrations/{id}:
    get:
      tags:
      - calibrations
      summary: Get Calibration
      description: 'Reads one calibration job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_calibration
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CalibrationJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/calibrations/{id}/plot.{format}:
    get:
      tags:
      - calibrations
      summary: Plot Calibration
      description: Draws the result of one calibration job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_calibration
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/calibrations/{id}/calibration.csv:
    get:
      tags:
      - calibrations
      summary: Download Calibration Csv
      description: 'Measured and modelled voltage.


        The answer is 409 unless the job has succeeded.'
      operationId: download_calibration_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/calibrations/{id}/calibration.mat:
    get:
      tags:
      - calibrations
      summary: Download Calibration Mat
      description: 'For MATLAB. The errors, and `points` and `parameters` as structs of vectors. A missing
        value is NaN.


        The answer is 409 unless the job has succeeded.'
      operationId: download_calibration_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/calibrations/{id}/parameters.csv:
    get:
      tags:
      - calibrations
      summary: Download Calibration Parameters Csv
      description: 'Each parameter with its interval.


        The answer is 409 unless the job has succeeded.'
      operationId: download_calibration_parameters_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/characterizations:
    post:
      tags:
      - characterizations
      summary: Start Characterization
      description: 'A table of a circuit''s mean output current over input power and load voltage, by
        ngspice or harmonic balance. It defines the circuit''s envelope model. Jobs that need one start
        it themselves.


        **Before.** These fields name what must exist first:


        - `circuit_id`, from `/v1/circuits`. A built-in circuit, or the id of a stored one.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/characterizations/{id}?wait_s=60` until `finished_at` is set. If `status`
        is `succeeded`, read `warnings` and `result`. Under `/v1/characterizations/{id}/` you can fetch
        `steady_state.csv`, `steady_state.mat`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_characterization
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CharacterizationRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CharacterizationJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CharacterizationJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - characterizations
      summary: List Characterizations
      description: Lists the characterization jobs, newest first, a page at a time.
      operationId: list_characterizations
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_CharacterizationJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/characterizations/{id}:
    get:
      tags:
      - characterizations
      summary: Get Characterization
      description: 'Reads one characterization job: its status, progress and warnings, and its result
        or error. With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_characterization
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CharacterizationJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/characterizations/{id}/plot.{format}:
    get:
      tags:
      - characterizations
      summary: Plot Characterization
      description: Draws the result of one characterization job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_characterization
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - region
          - distribution
          - policy
          - convergence
          type: string
          description: What to draw.
          default: region
          title: View
        description: What to draw.
      - name: rate_unit
        in: query
        required: false
        schema:
          enum:
          - bit
          - bit_per_s
          type: string
          description: Of the rate axis.
          default: bit
          title: Rate Unit
        description: Of the rate axis.
      - name: scheme
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          - type: 'null'
          description: Whose point to show; every scheme's if left out.
          title: Scheme
        description: Whose point to show; every scheme's if left out.
      - name: index
        in: query
        required: false
        schema:
          type: integer
          minimum: 0
          description: Which point to show, from 0.
          default: 0
          title: Index
        description: Which point to show, from 0.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/characterizations/{id}/steady_state.csv:
    get:
      tags:
      - characterizations
      summary: Download Characterization Steady State Csv
      description: 'One row for each input power.


        The answer is 409 unless the job has succeeded.'
      operationId: download_characterization_steady_state_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/characterizations/{id}/steady_state.mat:
    get:
      tags:
      - characterizations
      summary: Download Characterization Steady State Mat
      description: 'For MATLAB. The columns of `steady_state.csv`, as vectors.


        The answer is 409 unless the job has succeeded.'
      operationId: download_characterization_steady_state_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/characterizations/{id}/predict:
    post:
      tags:
      - characterizations
      summary: Predict From Characterization
      description: The envelope model's response to one symbol, at once. The job must have succeeded.
      operationId: predict_from_characterization
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/CircuitPredictRequest'
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Prediction'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/chargings:
    post:
      tags:
      - chargings
      summary: Start Charging
      description: 'The time that a circuit or a measured rectenna takes to charge a storage capacitor.


        **Before.** These fields name what must exist first:


        - `circuit_id`, if you give it, from `/v1/circuits`. A built-in circuit, or the id of a stored
        one.

        - `measurement_id`, if you give it, from `/v1/measurements`. In place of a circuit: a measurement
        at several loads or voltages.

        - `signal.constellation_id`, if you give it, from `/v1/constellations`. A constellation job that
        has succeeded, in place of `family` and `order`.

        - `signal.recording_id`, if you give it, from `/v1/recordings`. From `POST /v1/recordings/import`.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/chargings/{id}?wait_s=60` until `finished_at` is set. If `status` is
        `succeeded`, read `warnings` and `result`. Under `/v1/chargings/{id}/` you can fetch `charging.csv`,
        `charging.mat`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_charging
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ChargingRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ChargingJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ChargingJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - chargings
      summary: List Chargings
      description: Lists the charging jobs, newest first, a page at a time.
      operationId: list_chargings
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_ChargingJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/chargings/{id}:
    get:
      tags:
      - chargings
      summary: Get Charging
      description: 'Reads one charging job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_charging
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ChargingJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/chargings/{id}/plot.{format}:
    get:
      tags:
      - chargings
      summary: Plot Charging
      description: Draws the result of one charging job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_charging
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/chargings/{id}/charging.csv:
    get:
      tags:
      - chargings
      summary: Download Charging Csv
      description: 'One row for each input. A time never reached is empty.


        The answer is 409 unless the job has succeeded.'
      operationId: download_charging_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/chargings/{id}/charging.mat:
    get:
      tags:
      - chargings
      summary: Download Charging Mat
      description: 'For MATLAB. The points and the charging curves.


        The answer is 409 unless the job has succeeded.'
      operationId: download_charging_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations:
    post:
      tags:
      - constellations
      summary: Start Constellation
      description: 'The rate and harvested power of a QAM, PSK or optimised APSK constellation on one
        link.


        **Before.** These fields name what must exist first:


        - `harvester.circuit_id`, if you give it, from `/v1/circuits`. A built-in circuit, or the id of
        a stored one.

        - `harvester.dataset_id`, if you give it, from `/v1/datasets`. The import that holds the curve.

        - `harvester.measurement_id`, if you give it, from `/v1/measurements`. From `POST /v1/measurements/import`.

        - `harvester.surrogate_id`, if you give it, from `/v1/surrogates`. The job that trains it. It
        may still be running.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/constellations/{id}?wait_s=60` until `finished_at` is set. If `status`
        is `succeeded`, read `warnings` and `result`. Under `/v1/constellations/{id}/` you can fetch `constellation.csv`,
        `constellation.mat`, `symbols.sigmf`, `symbols.sigmf-meta`, `symbols.sigmf-data`, `plot.png`,
        `plot.svg` and `plot.pdf`.'
      operationId: start_constellation
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/ConstellationRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ConstellationJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ConstellationJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - constellations
      summary: List Constellations
      description: Lists the constellation jobs, newest first, a page at a time.
      operationId: list_constellations
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_ConstellationJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}:
    get:
      tags:
      - constellations
      summary: Get Constellation
      description: 'Reads one constellation job: its status, progress and warnings, and its result or
        error. With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_constellation
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ConstellationJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}/plot.{format}:
    get:
      tags:
      - constellations
      summary: Plot Constellation
      description: Draws the result of one constellation job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_constellation
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - both
          - constellation
          - region
          type: string
          description: The points, their place beside Scheme II and QAM, or both side by side.
          default: both
          title: View
        description: The points, their place beside Scheme II and QAM, or both side by side.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}/constellation.csv:
    get:
      tags:
      - constellations
      summary: Download Constellation Csv
      description: 'One row for each point.


        The answer is 409 unless the job has succeeded.'
      operationId: download_constellation_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}/constellation.mat:
    get:
      tags:
      - constellations
      summary: Download Constellation Mat
      description: 'For MATLAB. The points, and a stream of `symbol_indices` that count from zero as modulators
        expect.


        The answer is 409 unless the job has succeeded.'
      operationId: download_constellation_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}/symbols.sigmf:
    get:
      tags:
      - constellations
      summary: Download Constellation Symbols Sigmf
      description: 'The stream of symbols as a SigMF archive.


        The answer is 409 unless the job has succeeded.'
      operationId: download_constellation_symbols_sigmf
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}/symbols.sigmf-meta:
    get:
      tags:
      - constellations
      summary: Download Constellation Symbols Sigmf Meta
      description: 'The metadata in `symbols.sigmf`.


        The answer is 409 unless the job has succeeded.'
      operationId: download_constellation_symbols_sigmf_meta
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/json:
              schema:
                type: object
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/constellations/{id}/symbols.sigmf-data:
    get:
      tags:
      - constellations
      summary: Download Constellation Symbols Sigmf Data
      description: 'The samples in `symbols.sigmf`: complex 32-bit floats in √W.


        The answer is 409 unless the job has succeeded.'
      operationId: download_constellation_symbols_sigmf_data
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas:
    post:
      tags:
      - formulas
      summary: Start Formula
      description: 'Closed forms for a harvester''s steady-state power: minimax fits of logistic, rational
        and piecewise-linear models to a circuit or an imported curve.


        **Before.** These fields name what must exist first:


        - `circuit_id`, if you give it, from `/v1/circuits`. A built-in circuit, or the id of a stored
        one.

        - `dataset_id`, if you give it, from `/v1/datasets`. An imported steady-state curve, in place
        of a circuit.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/formulas/{id}?wait_s=60` until `finished_at` is set. If `status` is `succeeded`,
        read `warnings` and `result`. Under `/v1/formulas/{id}/` you can fetch `formula.csv`, `formula.mat`,
        `formula.m`, `formula.py`, `formula.tex`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_formula
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/FormulaRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FormulaJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FormulaJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - formulas
      summary: List Formulas
      description: Lists the formula jobs, newest first, a page at a time.
      operationId: list_formulas
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_FormulaJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}:
    get:
      tags:
      - formulas
      summary: Get Formula
      description: 'Reads one formula job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_formula
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/FormulaJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}/plot.{format}:
    get:
      tags:
      - formulas
      summary: Plot Formula
      description: Draws the result of one formula job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_formula
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}/formula.csv:
    get:
      tags:
      - formulas
      summary: Download Formula Csv
      description: 'The source and each formula, where the errors were evaluated.


        The answer is 409 unless the job has succeeded.'
      operationId: download_formula_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}/formula.mat:
    get:
      tags:
      - formulas
      summary: Download Formula Mat
      description: 'For MATLAB. The same columns, and a struct of constants and errors for each form.


        The answer is 409 unless the job has succeeded.'
      operationId: download_formula_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}/formula.m:
    get:
      tags:
      - formulas
      summary: Download Formula M
      description: 'The formulas as a function for MATLAB or Octave.


        The answer is 409 unless the job has succeeded.'
      operationId: download_formula_m
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}/formula.py:
    get:
      tags:
      - formulas
      summary: Download Formula Py
      description: 'The formulas as Python functions, which need only NumPy.


        The answer is 409 unless the job has succeeded.'
      operationId: download_formula_py
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/formulas/{id}/formula.tex:
    get:
      tags:
      - formulas
      summary: Download Formula Tex
      description: 'The formulas and their constants, to input in LaTeX.


        The answer is 409 unless the job has succeeded.'
      operationId: download_formula_tex
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/matchings:
    post:
      tags:
      - matchings
      summary: Start Matching
      description: 'Optimises a circuit''s L or pi matching network, and stores the matched circuit under
        the result''s `circuit_id`.


        **Before.** These fields name what must exist first:


        - `circuit_id`, from `/v1/circuits`. A built-in circuit, or the id of a stored one.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/matchings/{id}?wait_s=60` until `finished_at` is set. If `status` is
        `succeeded`, read `warnings` and `result`. Under `/v1/matchings/{id}/` you can fetch `matching.csv`,
        `matching.mat`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_matching
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/MatchingRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MatchingJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MatchingJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - matchings
      summary: List Matchings
      description: Lists the matching jobs, newest first, a page at a time.
      operationId: list_matchings
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_MatchingJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/matchings/{id}:
    get:
      tags:
      - matchings
      summary: Get Matching
      description: 'Reads one matching job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_matching
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MatchingJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/matchings/{id}/plot.{format}:
    get:
      tags:
      - matchings
      summary: Plot Matching
      description: Draws the result of one matching job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_matching
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - region
          - distribution
          - policy
          - convergence
          type: string
          description: What to draw.
          default: region
          title: View
        description: What to draw.
      - name: rate_unit
        in: query
        required: false
        schema:
          enum:
          - bit
          - bit_per_s
          type: string
          description: Of the rate axis.
          default: bit
          title: Rate Unit
        description: Of the rate axis.
      - name: scheme
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          - type: 'null'
          description: Whose point to show; every scheme's if left out.
          title: Scheme
        description: Whose point to show; every scheme's if left out.
      - name: index
        in: query
        required: false
        schema:
          type: integer
          minimum: 0
          description: Which point to show, from 0.
          default: 0
          title: Index
        description: Which point to show, from 0.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/matchings/{id}/matching.csv:
    get:
      tags:
      - matchings
      summary: Download Matching Csv
      description: 'The steady states before and after.


        The answer is 409 unless the job has succeeded.'
      operationId: download_matching_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/matchings/{id}/matching.mat:
    get:
      tags:
      - matchings
      summary: Download Matching Mat
      description: 'For MATLAB. The steady states before and after, and the new network''s elements.


        The answer is 409 unless the job has succeeded.'
      operationId: download_matching_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/measurements/import:
    post:
      tags:
      - measurements
      summary: Import Measurement
      description: 'Reads a board''s steady states at any carriers, inputs and loads from tables.


        **Answer.** 201 is a job that has already succeeded, so there is nothing to wait for. `Location`
        has its address.


        **After.** Read its `warnings` and `result`, and name its `id` in other requests. Under `/v1/measurements/{id}/`
        you can fetch `measurement.csv`, `measurement.mat`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: import_measurement
      parameters:
      - name: columns
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 16
          description: '`role:column` pairs, such as `voltage:Vout` or `load:3`; a column is a header
            or a number.'
          default: []
          title: Columns
        description: '`role:column` pairs, such as `voltage:Vout` or `load:3`; a column is a header or
          a number.'
      - name: units
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 16
          description: '`role:unit` pairs, such as `input:dBm` or `voltage:mV`.'
          default: []
          title: Units
        description: '`role:unit` pairs, such as `input:dBm` or `voltage:mV`.'
      - name: where
        in: query
        required: false
        schema:
          type: array
          items:
            type: string
            minLength: 1
            maxLength: 200
          maxItems: 16
          description: Keeps only rows that match each `column=value`, such as `board=A`.
          default: []
          title: Where
        description: Keeps only rows that match each `column=value`, such as `board=A`.
      - name: sheet
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: The worksheet of a workbook, or the variable of a MATLAB file.
          title: Sheet
        description: The worksheet of a workbook, or the variable of a MATLAB file.
      - name: load_ohm
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1
          - type: 'null'
          description: The load in Ω, for tables that name none. It also chooses among a table's loads.
          title: Load Ohm
        description: The load in Ω, for tables that name none. It also chooses among a table's loads.
      - name: carrier_hz
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          description: The carrier in Hz, for tables that name none. It also chooses among a table's carriers.
          title: Carrier Hz
        description: The carrier in Hz, for tables that name none. It also chooses among a table's carriers.
      - name: keep_limit
        in: query
        required: false
        schema:
          type: boolean
          description: Keeps the rows at which a load that follows the input has stopped at its highest
            value.
          default: false
          title: Keep Limit
        description: Keeps the rows at which a load that follows the input has stopped at its highest
          value.
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      responses:
        '201':
          description: The finished job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MeasurementJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        description: 'A file''s bytes under any media type, or a form with up to 64 files. For example:


          ```

          frequency_mhz,input_dbm,load_ohm,output_v

          915,-20,10000,0.17

          915,-10,4700,0.48

          ```'
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
            example: 'frequency_mhz,input_dbm,load_ohm,output_v

              915,-20,10000,0.17

              915,-10,4700,0.48

              '
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                  maxItems: 64
              required:
              - file
  /v1/measurements:
    get:
      tags:
      - measurements
      summary: List Measurements
      description: Lists the measurement jobs, newest first, a page at a time.
      operationId: list_measurements
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_MeasurementJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/measurements/{id}:
    get:
      tags:
      - measurements
      summary: Get Measurement
      description: 'Reads one measurement job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_measurement
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/MeasurementJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/measurements/{id}/plot.{format}:
    get:
      tags:
      - measurements
      summary: Plot Measurement
      description: Draws the result of one measurement job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_measurement
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/measurements/{id}/measurement.csv:
    get:
      tags:
      - measurements
      summary: Download Measurement Csv
      description: 'The rows that are used, in a form that imports again.


        The answer is 409 unless the job has succeeded.'
      operationId: download_measurement_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/measurements/{id}/measurement.mat:
    get:
      tags:
      - measurements
      summary: Download Measurement Mat
      description: 'For MATLAB. The rows that are used, as column vectors.


        The answer is 409 unless the job has succeeded.'
      operationId: download_measurement_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/recordings/import:
    post:
      tags:
      - recordings
      summary: Import Recording
      description: 'Reads IQ samples from SigMF (an archive, or its two files in one form), raw floats
        or integers, .npy, .npz or .mat. Their scale is ignored: a job sets the mean power.


        **Answer.** 201 is a job that has already succeeded, so there is nothing to wait for. `Location`
        has its address.


        **After.** Read its `warnings` and `result`, and name its `id` in other requests. Under `/v1/recordings/{id}/`
        you can fetch `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: import_recording
      parameters:
      - name: sample_rate_hz
        in: query
        required: false
        schema:
          anyOf:
          - type: number
            maximum: 1000000000000.0
            minimum: 0.001
          - type: 'null'
          description: Complex samples per second. Needed where the file has none, and overrides the file's.
          title: Sample Rate Hz
        description: Complex samples per second. Needed where the file has none, and overrides the file's.
      - name: format
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - cf32
            - cf64
            - ci16
            - ci8
            - cu8
            - cu16
            - ci32
            - cf32_be
            - cf64_be
            - ci16_be
            - cu16_be
            type: string
          - type: 'null'
          description: 'Of a raw file: I and Q in turn, as floats (`cf`), signed (`ci`) or unsigned integers
            (`cu`)

            of that many bits each, little-endian unless it ends in `_be`. If left out, the file''s ending

            decides, or else it is guessed from the bytes, with a warning.'
          title: Format
        description: 'Of a raw file: I and Q in turn, as floats (`cf`), signed (`ci`) or unsigned integers
          (`cu`)

          of that many bits each, little-endian unless it ends in `_be`. If left out, the file''s ending

          decides, or else it is guessed from the bytes, with a warning.'
      - name: variable
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            minLength: 1
            maxLength: 200
          - type: 'null'
          description: Which array of an .npz or .mat file holds the samples, if several could.
          title: Variable
        description: Which array of an .npz or .mat file holds the samples, if several could.
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      responses:
        '201':
          description: The finished job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordingJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
      requestBody:
        description: A file's bytes under any media type, or a form with up to 2 files.
        required: true
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              properties:
                file:
                  type: array
                  items:
                    type: string
                    format: binary
                  maxItems: 2
              required:
              - file
  /v1/recordings:
    get:
      tags:
      - recordings
      summary: List Recordings
      description: Lists the recording jobs, newest first, a page at a time.
      operationId: list_recordings
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_RecordingJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/recordings/{id}:
    get:
      tags:
      - recordings
      summary: Get Recording
      description: 'Reads one recording job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_recording
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RecordingJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/recordings/{id}/plot.{format}:
    get:
      tags:
      - recordings
      summary: Plot Recording
      description: Draws the result of one recording job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_recording
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sensors:
    post:
      tags:
      - sensors
      summary: Start Sensor
      description: 'How far from a transmitter a sensor works, how reliably under fading, and how often
        it wakes.


        **Before.** These fields name what must exist first:


        - `circuit_id`, if you give it, from `/v1/circuits`. A built-in circuit, or the id of a stored
        one.

        - `measurement_id`, if you give it, from `/v1/measurements`. In place of a circuit: a measurement
        at several loads or voltages.

        - `dataset_id`, if you give it, from `/v1/datasets`. In place of a circuit: an imported curve.
        Under a signal, it holds only if it was measured at a constant load voltage.

        - `signal.constellation_id`, if you give it, from `/v1/constellations`. A constellation job that
        has succeeded, in place of `family` and `order`.

        - `signal.recording_id`, if you give it, from `/v1/recordings`. From `POST /v1/recordings/import`.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/sensors/{id}?wait_s=60` until `finished_at` is set. If `status` is `succeeded`,
        read `warnings` and `result`. Under `/v1/sensors/{id}/` you can fetch `sensor.csv`, `sensor.mat`,
        `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_sensor
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SensorRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SensorJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SensorJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - sensors
      summary: List Sensors
      description: Lists the sensor jobs, newest first, a page at a time.
      operationId: list_sensors
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_SensorJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sensors/{id}:
    get:
      tags:
      - sensors
      summary: Get Sensor
      description: 'Reads one sensor job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_sensor
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SensorJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sensors/{id}/plot.{format}:
    get:
      tags:
      - sensors
      summary: Plot Sensor
      description: Draws the result of one sensor job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_sensor
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sensors/{id}/sensor.csv:
    get:
      tags:
      - sensors
      summary: Download Sensor Csv
      description: 'One row for each distance. A time never reached is empty.


        The answer is 409 unless the job has succeeded.'
      operationId: download_sensor_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sensors/{id}/sensor.mat:
    get:
      tags:
      - sensors
      summary: Download Sensor Mat
      description: 'For MATLAB. The points and the ranges.


        The answer is 409 unless the job has succeeded.'
      operationId: download_sensor_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/studies:
    post:
      tags:
      - studies
      summary: Start Study
      description: 'A rate-power region for every combination of circuits, symbol durations and links.
        A study starts the jobs that those need, and its result lists each region''s id and status.


        **Before.** These fields name what must exist first:


        - `circuit_ids`, from `/v1/circuits`. Built-in circuits, or the ids of stored ones.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/studies/{id}?wait_s=60` until `finished_at` is set. If `status` is `succeeded`,
        read `warnings` and `result`. Under `/v1/studies/{id}/` you can fetch `study.csv`, `study.mat`,
        `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_study
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/StudyRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - studies
      summary: List Studies
      description: Lists the study jobs, newest first, a page at a time.
      operationId: list_studies
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_StudyJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/studies/{id}:
    get:
      tags:
      - studies
      summary: Get Study
      description: 'Reads one study job: its status, progress and warnings, and its result or error. With
        `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_study
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StudyJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/studies/{id}/plot.{format}:
    get:
      tags:
      - studies
      summary: Plot Study
      description: Draws the result of one study job as far as it has come, as PNG, SVG or PDF.
      operationId: plot_study
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - region
          - distribution
          - policy
          - convergence
          type: string
          description: What to draw.
          default: region
          title: View
        description: What to draw.
      - name: rate_unit
        in: query
        required: false
        schema:
          enum:
          - bit
          - bit_per_s
          type: string
          description: Of the rate axis.
          default: bit
          title: Rate Unit
        description: Of the rate axis.
      - name: scheme
        in: query
        required: false
        schema:
          anyOf:
          - type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          - type: 'null'
          description: Whose point to show; every scheme's if left out.
          title: Scheme
        description: Whose point to show; every scheme's if left out.
      - name: index
        in: query
        required: false
        schema:
          type: integer
          minimum: 0
          description: Which point to show, from 0.
          default: 0
          title: Index
        description: Which point to show, from 0.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/studies/{id}/study.csv:
    get:
      tags:
      - studies
      summary: Download Study Csv
      description: 'One row for each point of each region.


        The answer is 409 unless the job has succeeded.'
      operationId: download_study_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/studies/{id}/study.mat:
    get:
      tags:
      - studies
      summary: Download Study Mat
      description: 'For MATLAB. The cell array `regions`, of structs that each hold what a region''s own
        file does.


        The answer is 409 unless the job has succeeded.'
      operationId: download_study_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps:
    post:
      tags:
      - sweeps
      summary: Start Sweep
      description: 'A circuit''s steady states over inputs, carriers, loads and temperatures, by harmonic
        balance, and optionally their spread under component tolerances.


        **Before.** These fields name what must exist first:


        - `circuit_id`, from `/v1/circuits`. A built-in circuit, or the id of a stored one.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/sweeps/{id}?wait_s=60` until `finished_at` is set. If `status` is `succeeded`,
        read `warnings` and `result`. Under `/v1/sweeps/{id}/` you can fetch `sweep.csv`, `sweep.mat`,
        `sweep.s1p`, `sweep.npz`, `plot.png`, `plot.svg` and `plot.pdf`.'
      operationId: start_sweep
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/SweepRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SweepJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SweepJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - sweeps
      summary: List Sweeps
      description: Lists the sweep jobs, newest first, a page at a time.
      operationId: list_sweeps
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_SweepJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps/{id}:
    get:
      tags:
      - sweeps
      summary: Get Sweep
      description: 'Reads one sweep job: its status, progress and warnings, and its result or error. With
        `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_sweep
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/SweepJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps/{id}/plot.{format}:
    get:
      tags:
      - sweeps
      summary: Plot Sweep
      description: Draws the result of one sweep job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_sweep
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - curves
            - map
            - smith
            type: string
          - type: 'null'
          description: 'What to draw. If left out: a map for a sweep along two axes, else curves.'
          title: View
        description: 'What to draw. If left out: a map for a sweep along two axes, else curves.'
      - name: along
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - input_dbm
            - carrier_hz
            - load_ohm
            - temperature_c
            type: string
          - type: 'null'
          description: The axis of the curves, or of the Smith chart's paths; the longest if left out.
          title: Along
        description: The axis of the curves, or of the Smith chart's paths; the longest if left out.
      - name: quantity
        in: query
        required: false
        schema:
          enum:
          - efficiency
          - output_v
          - power_w
          - return_loss_db
          type: string
          description: What a map shows.
          default: efficiency
          title: Quantity
        description: What a map shows.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps/{id}/sweep.csv:
    get:
      tags:
      - sweeps
      summary: Download Sweep Csv
      description: 'One row for each point.


        The answer is 409 unless the job has succeeded.'
      operationId: download_sweep_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps/{id}/sweep.mat:
    get:
      tags:
      - sweeps
      summary: Download Sweep Mat
      description: 'For MATLAB. The axes as vectors, and each result as an array with one dimension for
        each axis.


        The answer is 409 unless the job has succeeded.'
      operationId: download_sweep_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps/{id}/sweep.s1p:
    get:
      tags:
      - sweeps
      summary: Download Sweep S1P
      description: 'Touchstone, for a sweep of the carrier alone.


        The answer is 409 unless the job has succeeded.'
      operationId: download_sweep_s1p
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/plain:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/sweeps/{id}/sweep.npz:
    get:
      tags:
      - sweeps
      summary: Download Sweep Npz
      description: 'An array for each result, for NumPy.


        The answer is 409 unless the job has succeeded.'
      operationId: download_sweep_npz
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms:
    post:
      tags:
      - waveforms
      summary: Start Waveform
      description: 'The power that a circuit, a measured rectenna or a curve harvests from a signal.


        **Before.** These fields name what must exist first:


        - `circuit_id`, if you give it, from `/v1/circuits`. A built-in circuit, or the id of a stored
        one.

        - `measurement_id`, if you give it, from `/v1/measurements`. In place of a circuit: a measurement
        at several loads or voltages.

        - `dataset_id`, if you give it, from `/v1/datasets`. In place of a circuit: an imported curve.
        Under a signal, it holds only if it was measured at a constant load voltage.

        - `signal.constellation_id`, if you give it, from `/v1/constellations`. A constellation job that
        has succeeded, in place of `family` and `order`.

        - `signal.recording_id`, if you give it, from `/v1/recordings`. From `POST /v1/recordings/import`.


        **Answer.** 202 is a new job, which is queued. 200 is the job that the same request started earlier,
        which may still be running; a failed or cancelled one is never reused. `Location` has the job''s
        address.


        **After.** Call `GET /v1/waveforms/{id}?wait_s=60` until `finished_at` is set. If `status` is
        `succeeded`, read `warnings` and `result`. Under `/v1/waveforms/{id}/` you can fetch `waveform.csv`,
        `waveform.mat`, `signal.sigmf`, `signal.sigmf-meta`, `signal.sigmf-data`, `plot.png`, `plot.svg`
        and `plot.pdf`.'
      operationId: start_waveform
      parameters:
      - name: idempotency-key
        in: header
        required: false
        schema:
          anyOf:
          - type: string
            maxLength: 255
            pattern: ^[ -~]+$
          - type: 'null'
          description: For 24 hours, the same key with the same request gets the same answer.
          title: Idempotency-Key
        description: For 24 hours, the same key with the same request gets the same answer.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/WaveformRequest'
      responses:
        '202':
          description: The new job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaveformJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '200':
          description: The job that already answers this request.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaveformJob'
        '400':
          description: The request cannot be read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '413':
          description: The body is too large.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '429':
          description: Too many jobs are queued.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
    get:
      tags:
      - waveforms
      summary: List Waveforms
      description: Lists the waveform jobs, newest first, a page at a time.
      operationId: list_waveforms
      parameters:
      - name: cursor
        in: query
        required: false
        schema:
          anyOf:
          - type: integer
          - type: string
            pattern: ^-?[0-9]+$
          title: Cursor
        description: The `next_cursor` of the page before.
      - name: limit
        in: query
        required: false
        schema:
          type: integer
          maximum: 1000
          minimum: 1
          description: The most items on a page.
          default: 50
          title: Limit
        description: The most items on a page.
      - name: status
        in: query
        required: false
        schema:
          anyOf:
          - enum:
            - queued
            - running
            - succeeded
            - failed
            - cancelled
            type: string
          - type: 'null'
          description: Lists only the jobs with this status.
          title: Status
        description: Lists only the jobs with this status.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Page_WaveformJob_'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}:
    get:
      tags:
      - waveforms
      summary: Get Waveform
      description: 'Reads one waveform job: its status, progress and warnings, and its result or error.
        With `wait_s`, the answer comes when the job ends or that time has passed.'
      operationId: get_waveform
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: wait_s
        in: query
        required: false
        schema:
          type: number
          maximum: 600
          minimum: 0
          description: Waits up to this long for the job to end.
          default: 0
          title: Wait S
        description: Waits up to this long for the job to end.
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WaveformJob'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}/plot.{format}:
    get:
      tags:
      - waveforms
      summary: Plot Waveform
      description: Draws the result of one waveform job that has succeeded, as PNG, SVG or PDF.
      operationId: plot_waveform
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      - name: format
        in: path
        required: true
        schema:
          enum:
          - png
          - svg
          - pdf
          type: string
          description: The image's file format.
          title: Format
        description: The image's file format.
      - name: view
        in: query
        required: false
        schema:
          enum:
          - gain
          - time
          type: string
          description: Gain and efficiency against input power, or envelope and load voltage against time.
          default: gain
          title: View
        description: Gain and efficiency against input power, or envelope and load voltage against time.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/pdf:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}/waveform.csv:
    get:
      tags:
      - waveforms
      summary: Download Waveform Csv
      description: 'One row for each input.


        The answer is 409 unless the job has succeeded.'
      operationId: download_waveform_csv
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}/waveform.mat:
    get:
      tags:
      - waveforms
      summary: Download Waveform Mat
      description: 'For MATLAB. The points, the tones and the trace.


        The answer is 409 unless the job has succeeded.'
      operationId: download_waveform_mat
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file. Its type is `application/octet-stream` only if `Accept` names nothing
            else.
          content:
            application/x-matlab-data:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}/signal.sigmf:
    get:
      tags:
      - waveforms
      summary: Download Waveform Signal Sigmf
      description: 'One period of the signal at the trace''s input, as a SigMF archive.


        The answer is 409 unless the job has succeeded.'
      operationId: download_waveform_signal_sigmf
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}/signal.sigmf-meta:
    get:
      tags:
      - waveforms
      summary: Download Waveform Signal Sigmf Meta
      description: 'The metadata in `signal.sigmf`.


        The answer is 409 unless the job has succeeded.'
      operationId: download_waveform_signal_sigmf_meta
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/json:
              schema:
                type: object
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /v1/waveforms/{id}/signal.sigmf-data:
    get:
      tags:
      - waveforms
      summary: Download Waveform Signal Sigmf Data
      description: 'The samples in `signal.sigmf`: complex 32-bit floats in √W.


        The answer is 409 unless the job has succeeded.'
      operationId: download_waveform_signal_sigmf_data
      parameters:
      - name: id
        in: path
        required: true
        schema:
          type: string
          description: The `id` in the answer that made or listed it.
          title: Id
        description: The `id` in the answer that made or listed it.
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such thing.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job's state does not allow this.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          description: The request must change as `detail` says.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /healthz:
    get:
      tags:
      - operation
      summary: Check Health
      description: The API process is alive.
      operationId: check_health
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /readyz:
    get:
      tags:
      - operation
      summary: Check Readiness
      description: The database, the broker and at least one worker are up.
      operationId: check_readiness
      responses:
        '200':
          description: Successful Response
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '503':
          description: The database is down. Try again.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /metrics:
    get:
      tags:
      - operation
      summary: Get Metrics
      description: Measures of the jobs, the workers and the requests, in Prometheus's text format.
      operationId: get_metrics
      responses:
        '200':
          description: Successful Response
          content:
            text/plain:
              schema:
                type: string
        '403':
          description: The Host or Origin header is refused.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          description: An API key is needed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
components:
  schemas:
    AlternatingSettings:
      properties:
        initial_tolerance:
          type: number
          maximum: 1.0
          exclusiveMinimum: 0.0
          title: Initial Tolerance
          description: How far the state balance may be off at first, as a probability.
          default: 0.5
        tolerance_factor:
          type: number
          exclusiveMaximum: 1.0
          exclusiveMinimum: 0.0
          title: Tolerance Factor
          description: Each outer iteration multiplies that tolerance by this.
          default: 0.5
        max_outer_iterations:
          type: integer
          maximum: 50.0
          minimum: 1.0
          title: Max Outer Iterations
          description: How often the tolerance may be tightened.
          default: 15
        max_inner_iterations:
          type: integer
          maximum: 50.0
          minimum: 1.0
          title: Max Inner Iterations
          description: The most alternations at one tolerance.
          default: 10
        inner_termination:
          type: number
          maximum: 1.0
          minimum: 0.0
          title: Inner Termination
          description: An inner loop ends once the probabilities move by no more than this in sum.
          default: 1.0e-07
        outer_termination:
          type: number
          maximum: 1.0
          minimum: 0.0
          title: Outer Termination
          description: The same, for the outer loop.
          default: 1.0e-07
        start:
          type: string
          enum:
          - memoryless
          - flat
          title: Start
          description: Start from Scheme III's solution, or from a uniform distribution that is made feasible.
          default: memoryless
      additionalProperties: false
      type: object
      title: AlternatingSettings
      description: Algorithm 1 of the paper. The defaults are its Table II.
    CalibrationJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - calibration
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/CalibrationRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/CalibrationResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: CalibrationJob
    CalibrationRequest:
      properties:
        circuit_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Circuit Id
          description: 'The initial guess: the board''s topology, with values that may be off by 30 %.'
        measurement_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Measurement Id
          description: From `POST /v1/measurements/import`.
        fit_rows:
          type: integer
          maximum: 1000.0
          minimum: 1.0
          title: Fit Rows
          description: How many rows to fit, at most. The others are held out, and always a fifth of all.
          default: 200
        free:
          anyOf:
          - items:
              type: string
              maxLength: 200
              minLength: 1
            type: array
            maxItems: 40
            minItems: 1
          - type: 'null'
          title: Free
          description: 'The parameters to adjust, such as `matching[1].inductance_h`, `L1` or `diode.IS`.
            If left

            out: the components that tune the circuit, their losses, the diode and its package.'
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Chooses the rows and the starting points.
          default: 0
      additionalProperties: false
      type: object
      required:
      - circuit_id
      - measurement_id
      title: CalibrationRequest
      examples:
      - circuit_id: half-wave-m13dbm
        measurement_id: MEASUREMENT_ID
    CalibrationResult:
      properties:
        parameters:
          items:
            $ref: '#/components/schemas/FittedParameter'
          type: array
          title: Parameters
          description: Those that were free.
        fit_error:
          $ref: '#/components/schemas/VoltageError'
          description: On the rows that were fitted.
        held_out_error:
          $ref: '#/components/schemas/VoltageError'
          description: On rows that the fit did not see.
        held_out_carrier_error:
          anyOf:
          - $ref: '#/components/schemas/VoltageError'
          - type: 'null'
          description: On those of them at carriers that it did not see. Null with fewer than three carriers.
        held_out_carriers_hz:
          items:
            type: number
          type: array
          title: Held Out Carriers Hz
          description: Those carriers, in Hz.
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: 'The worst error against ngspice at up to three rows: the voltage''s relative error,
            or the

            error of Γ if that is larger. Null if ngspice reaches no verdict at one of them.'
        measured_range:
          $ref: '#/components/schemas/MeasuredRange'
          description: Later jobs warn outside it.
        points:
          items:
            $ref: '#/components/schemas/ComparedPoint'
          type: array
          title: Points
          description: Every row that was fitted or held out.
        circuit_id:
          type: string
          title: Circuit Id
          description: The new circuit, which any other job can use.
      type: object
      required:
      - parameters
      - fit_error
      - held_out_error
      - held_out_carrier_error
      - held_out_carriers_hz
      - check_error
      - measured_range
      - points
      - circuit_id
      title: CalibrationResult
    CarrierPoint:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: Power available from the antenna, in dBm.
        output_v:
          type: number
          title: Output V
          description: The load's voltage, in V.
        power_w:
          type: number
          title: Power W
          description: Into the load, in W.
        efficiency:
          type: number
          title: Efficiency
          description: Load power over available power.
        return_loss_db:
          type: number
          title: Return Loss Db
          description: At the carrier; positive, and larger for a better match.
        carrier_hz:
          type: number
          title: Carrier Hz
          description: In Hz.
      type: object
      required:
      - input_dbm
      - output_v
      - power_w
      - efficiency
      - return_loss_db
      - carrier_hz
      title: CarrierPoint
    CharacterizationJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - characterization
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/CharacterizationRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/CharacterizationResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: CharacterizationJob
    CharacterizationRequest:
      properties:
        circuit_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        max_input_dbm:
          type: number
          maximum: 40.0
          minimum: -80.0
          title: Max Input Dbm
          description: The strongest input to simulate, as power available from the antenna.
          default: 5.0
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: 'What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice
            checks.'
          default: ngspice
        held_v:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0001
          - type: 'null'
          title: Held V
          description: 'Makes the table for a converter that holds the output at this voltage, in V. The
            load is

            removed, so the steady states are open-circuit voltages, and the range is widened until they

            reach this one.'
      additionalProperties: false
      type: object
      required:
      - circuit_id
      title: CharacterizationRequest
      examples:
      - circuit_id: half-wave-m13dbm
    CharacterizationResult:
      properties:
        steady_state:
          items:
            $ref: '#/components/schemas/SteadyStatePoint'
          type: array
          title: Steady State
          description: The settled output under a plain carrier, at each input.
        check_error:
          type: number
          title: Check Error
          description: The worst relative error of the envelope model against direct transients.
        breakdown_dbm:
          anyOf:
          - type: number
          - type: 'null'
          title: Breakdown Dbm
          description: 'Above this input, in dBm, the diodes'' reverse breakdown changes the steady power
            by over 1 %.

            A data sheet''s BV is a minimum, so real parts often give more there. Null where the range
            ends

            below it, and in results of release 0.1.0.'
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: What made the table. It is ngspice where harmonic balance failed, or failed its
            check.
          default: ngspice
      type: object
      required:
      - steady_state
      - check_error
      title: CharacterizationResult
    ChargingCurve:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: In dBm.
        time_s:
          items:
            type: number
          type: array
          title: Time S
          description: From the start, in seconds.
        storage_v:
          items:
            type: number
          type: array
          title: Storage V
          description: In volts. It ends at the target, or near `final_v` where the target is out of reach.
      type: object
      required:
      - input_dbm
      - time_s
      - storage_v
      title: ChargingCurve
    ChargingJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - charging
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/ChargingRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/ChargingResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: ChargingJob
    ChargingPoint:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: The signal's mean power before any channel, in dBm.
        time_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Time S
          description: The time until the voltage first reaches the target, in seconds. Null where it
            never does.
        final_v:
          type: number
          title: Final V
          description: The mean voltage at which charging ends if nothing stops it, in volts.
        best_v:
          type: number
          title: Best V
          description: 'The maximum power point: the fixed voltage that draws the most power, in volts.'
        best_power_w:
          type: number
          title: Best Power W
          description: That power, before leakage, in watts.
        distance_m:
          anyOf:
          - type: number
          - type: 'null'
          title: Distance M
          description: From the transmitter in m, if the request gave distances.
      type: object
      required:
      - input_dbm
      - time_s
      - final_v
      - best_v
      - best_power_w
      title: ChargingPoint
    ChargingRequest:
      properties:
        circuit_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        measurement_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Measurement Id
          description: 'In place of a circuit: a measurement at several loads or voltages.'
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: 'For measured data, in Hz. It is needed where that has several carriers, or where
            it names

            none and distances are asked for.'
        exponent:
          type: number
          maximum: 10.0
          minimum: 0.5
          title: Exponent
          description: Beyond 1 m, the power falls with this power of the distance; 2 in free space.
          default: 2.0
        antenna_dbi:
          type: number
          maximum: 80.0
          minimum: -60.0
          title: Antenna Dbi
          description: The gain of the harvester's antenna, in dBi.
          default: 0.0
        loss_db:
          type: number
          maximum: 300.0
          minimum: 0.0
          title: Loss Db
          description: Any further loss, such as a wall's or a crossed polarisation's, in dB.
          default: 0.0
        inputs_dbm:
          anyOf:
          - items:
              type: number
              maximum: 40.0
              minimum: -80.0
            type: array
            maxItems: 2000
            minItems: 1
          - type: 'null'
          title: Inputs Dbm
          description: The signal's mean powers, as available from the antenna, in dBm.
        eirp_dbm:
          anyOf:
          - type: number
            maximum: 150.0
            minimum: -100.0
          - type: 'null'
          title: Eirp Dbm
          description: 'With `distances_m`, in place of `inputs_dbm`: the transmitter''s mean EIRP, in
            dBm.'
        distances_m:
          anyOf:
          - items:
              type: number
              maximum: 10000000.0
              minimum: 0.01
            type: array
            maxItems: 2000
            minItems: 1
          - type: 'null'
          title: Distances M
          description: From the transmitter, in m.
        storage_f:
          type: number
          maximum: 10000.0
          minimum: 1.0e-12
          title: Storage F
          description: The storage capacitor, in farads. It replaces a circuit's load_ohm and load_f.
        target_v:
          type: number
          maximum: 1000.0
          minimum: 0.0001
          title: Target V
          description: The voltage to reach, in volts.
        start_v:
          type: number
          minimum: 0.0
          title: Start V
          description: The capacitor's voltage at the start, in volts.
          default: 0.0
        leakage_ohm:
          anyOf:
          - type: number
            minimum: 1.0
          - type: 'null'
          title: Leakage Ohm
          description: A resistor across the capacitor for its leakage and a sleeping load, in ohms.
        signal:
          anyOf:
          - oneOf:
            - $ref: '#/components/schemas/Tones'
            - $ref: '#/components/schemas/Symbols'
            - $ref: '#/components/schemas/Ofdm'
            - $ref: '#/components/schemas/Recorded'
            discriminator:
              propertyName: type
              mapping:
                ofdm: '#/components/schemas/Ofdm'
                recording: '#/components/schemas/Recorded'
                symbols: '#/components/schemas/Symbols'
                tones: '#/components/schemas/Tones'
          - type: 'null'
          title: Signal
          description: What is sent; a plain carrier if left out.
        engine:
          anyOf:
          - type: string
            enum:
            - ngspice
            - balance
          - type: 'null'
          title: Engine
          description: 'What simulates the circuit. If left out, the faster harmonic balance does, and
            ngspice

            checks it.'
      additionalProperties: false
      type: object
      required:
      - storage_f
      - target_v
      title: ChargingRequest
      examples:
      - circuit_id: half-wave-m13dbm
        inputs_dbm:
        - -13
        storage_f: 0.0001
        target_v: 0.6
    ChargingResult:
      properties:
        points:
          items:
            $ref: '#/components/schemas/ChargingPoint'
          type: array
          title: Points
          description: One for each input, in the request's order.
        sensitivity_dbm:
          anyOf:
          - type: number
          - type: 'null'
          title: Sensitivity Dbm
          description: The weakest input that ever reaches the target, in dBm. Null if none was found.
        papr_db:
          type: number
          title: Papr Db
          description: The envelope's peak over its mean power at the antenna, in dB.
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: 'The worst relative error of the envelope model against direct transients. Null
            on a

            measurement.'
        curves:
          items:
            $ref: '#/components/schemas/ChargingCurve'
          type: array
          title: Curves
          description: The voltage against time, at up to seven of the inputs.
        engine:
          anyOf:
          - type: string
            enum:
            - ngspice
            - balance
          - type: 'null'
          title: Engine
          description: What made the circuit's table. Null on a measurement.
          default: ngspice
      type: object
      required:
      - points
      - sensitivity_dbm
      - papr_db
      - check_error
      - curves
      title: ChargingResult
    Circuit:
      properties:
        name:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Name
          description: For labels and lists.
        carrier_hz:
          type: number
          maximum: 30000000000.0
          minimum: 1000000.0
          title: Carrier Hz
          description: The frequency that it harvests, in Hz.
          default: 2450000000.0
        antenna_ohm:
          type: number
          maximum: 100000.0
          minimum: 0.01
          title: Antenna Ohm
          description: The antenna's resistance, in Ω.
          default: 50.0
        antenna_reactance_ohm:
          type: number
          maximum: 100000.0
          minimum: -100000.0
          title: Antenna Reactance Ohm
          description: 'In series with `antenna_ohm`, and the same at every carrier. It is simulated as
            a series

            inductor if positive, and as the equivalent parallel capacitor if negative (DC still flows).'
          default: 0.0
        matching:
          items:
            $ref: '#/components/schemas/MatchingElement'
          type: array
          maxItems: 16
          title: Matching
          description: From the antenna towards the rectifier or the netlist.
          default: []
        rectifier:
          anyOf:
          - type: string
            enum:
            - half_wave
            - full_wave
            - voltage_doubler
          - type: 'null'
          title: Rectifier
          description: How the diodes are arranged.
        diode:
          anyOf:
          - $ref: '#/components/schemas/DiodeChoice'
          - type: 'null'
          description: The part in each of the rectifier's places.
        coupling_f:
          anyOf:
          - type: number
            maximum: 0.001
            minimum: 1.0e-15
          - type: 'null'
          title: Coupling F
          description: The series capacitor of a voltage doubler.
        netlist:
          anyOf:
          - type: string
            maxLength: 200000
          - type: 'null'
          title: Netlist
          description: SPICE elements between the antenna and the load, without either.
        ports:
          anyOf:
          - $ref: '#/components/schemas/Ports'
          - type: 'null'
          description: Where the netlist meets the antenna and the load.
        load_ohm:
          type: number
          maximum: 1000000000.0
          minimum: 1.0
          title: Load Ohm
          description: The load's resistance, in Ω.
          default: 10000.0
        load_f:
          type: number
          maximum: 1.0
          minimum: 1.0e-15
          title: Load F
          description: The capacitor across the load, in F.
          default: 1.0e-09
        temperature_c:
          type: number
          maximum: 200.0
          minimum: -100.0
          title: Temperature C
          description: In °C. Diodes follow SPICE's laws, and any part follows its temperature coefficients.
          default: 27.0
      additionalProperties: false
      type: object
      title: Circuit
      description: Either a rectifier with its diode, or a netlist with its ports.
    CircuitChoice:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - circuit
        circuit_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        symbol_duration_s:
          anyOf:
          - type: number
            maximum: 0.01
            minimum: 1.0e-07
          - type: 'null'
          title: Symbol Duration S
          description: How long one symbol lasts, in seconds. Only `held_v` makes it optional.
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: 'What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice
            checks.'
          default: ngspice
        held_v:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0001
          - type: 'null'
          title: Held V
          description: 'A converter or a battery replaces the load, and holds the output at this voltage,
            in V.

            There is then no memory, and weak symbols give a negative power, since the diodes leak.'
      additionalProperties: false
      type: object
      required:
      - type
      - circuit_id
      title: CircuitChoice
      description: The envelope model itself, without a surrogate.
    CircuitPredictRequest:
      properties:
        start_v:
          items:
            type: number
            minimum: 0.0
          type: array
          maxItems: 100000
          title: Start V
          description: The load's voltage before each symbol, in V.
        input_dbm:
          items:
            type: number
            maximum: 200.0
          type: array
          maxItems: 100000
          title: Input Dbm
          description: Each symbol's power available from the antenna, in dBm.
        symbol_duration_s:
          type: number
          maximum: 0.01
          minimum: 1.0e-07
          title: Symbol Duration S
          description: How long one symbol lasts, in s.
      additionalProperties: false
      type: object
      required:
      - start_v
      - input_dbm
      - symbol_duration_s
      title: CircuitPredictRequest
      examples:
      - input_dbm:
        - -13
        - -25
        start_v:
        - 0
        - 0.3
        symbol_duration_s: 1.0e-05
    ColumnReading:
      properties:
        column:
          type: string
          title: Column
          description: Its heading, or its number.
        role:
          type: string
          title: Role
          description: What the column was taken for, or `ignored`.
        unit:
          anyOf:
          - type: string
          - type: 'null'
          title: Unit
          description: The unit that it was read in.
      type: object
      required:
      - column
      - role
      title: ColumnReading
    ComparedPoint:
      properties:
        carrier_hz:
          type: number
          title: Carrier Hz
          description: The row's carrier, in Hz.
        input_dbm:
          type: number
          title: Input Dbm
          description: Its available input power, in dBm.
        load_ohm:
          type: number
          title: Load Ohm
          description: Its load, in Ω.
        measured_v:
          type: number
          title: Measured V
          description: The board's output voltage, in V.
        modelled_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Modelled V
          description: The new circuit's, in V. Null where it has no steady state, which counts as 100
            % off.
        use:
          type: string
          enum:
          - fitted
          - held_out
          - held_out_carrier
          title: Use
          description: Whether the fit saw this row, only others at its carrier, or none at its carrier.
      type: object
      required:
      - carrier_hz
      - input_dbm
      - load_ohm
      - measured_v
      - modelled_v
      - use
      title: ComparedPoint
    ConstellationJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - constellation
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/ConstellationRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/ConstellationResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: ConstellationJob
    ConstellationPoint:
      properties:
        i_sqrt_w:
          type: number
          title: I Sqrt W
          description: The in-phase component at the transmitter, in √W.
        q_sqrt_w:
          type: number
          title: Q Sqrt W
          description: The quadrature component at the transmitter, in √W.
        probability:
          type: number
          title: Probability
          description: How often the point is sent, as a fraction.
      type: object
      required:
      - i_sqrt_w
      - q_sqrt_w
      - probability
      title: ConstellationPoint
    ConstellationReplay:
      properties:
        power_w:
          type: number
          title: Power W
          description: The mean power in the load, in watts. Without memory it is the exact mean.
        power_se_w:
          type: number
          title: Power Se W
          description: Its standard error, in watts.
        rate_bit:
          type: number
          title: Rate Bit
          description: The Monte Carlo receiver's estimate, in bit per symbol.
        rate_se_bit:
          type: number
          title: Rate Se Bit
          description: Its standard error, in bit per symbol.
        average_power_w:
          type: number
          title: Average Power W
          description: The mean transmit power, in watts.
        start_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Start V
          description: 'The load''s voltage at the start: zero, unless the load settles more slowly than
            replay

            runs. Null without memory.'
        error:
          type: number
          title: Error
          description: The larger of the relative errors in power and in rate.
        agrees:
          type: boolean
          title: Agrees
          description: False where that error is over 3 %, or where the replay is too uncertain to tell.
      type: object
      required:
      - power_w
      - power_se_w
      - rate_bit
      - rate_se_bit
      - average_power_w
      - start_v
      - error
      - agrees
      title: ConstellationReplay
      description: Random symbols through the unquantised harvester and through a noisy receiver.
    ConstellationRequest:
      properties:
        family:
          type: string
          enum:
          - qam
          - psk
          - apsk
          title: Family
          description: '`qam` and `psk` are evaluated as they are. `apsk` is designed for the most power.'
        order:
          type: integer
          title: Order
          description: 'The number of points: a power of two from 2 to 1,024 for `psk`, the same without
            2 and 8

            for `qam`, and any number from 4 to 1,024 for `apsk`.'
        rate_bit:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0
          - type: 'null'
          title: Rate Bit
          description: 'For `apsk` only: the required rate, in bit per symbol.'
        symbols:
          type: integer
          maximum: 1048576.0
          minimum: 1024.0
          title: Symbols
          description: The length of the stream of symbols in the downloads.
          default: 65536
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Seeds the replay and the stream of symbols.
          default: 0
        harvester:
          oneOf:
          - $ref: '#/components/schemas/CircuitChoice'
          - $ref: '#/components/schemas/CurveChoice'
          - $ref: '#/components/schemas/MeasurementChoice'
          - $ref: '#/components/schemas/SurrogateChoice'
          - $ref: '#/components/schemas/LinearModel'
          - $ref: '#/components/schemas/LogisticModel'
          - $ref: '#/components/schemas/DiodeModel'
          title: Harvester
          description: What turns the signal into power.
          discriminator:
            propertyName: type
            mapping:
              circuit: '#/components/schemas/CircuitChoice'
              curve: '#/components/schemas/CurveChoice'
              diode: '#/components/schemas/DiodeModel'
              linear: '#/components/schemas/LinearModel'
              logistic: '#/components/schemas/LogisticModel'
              measurement: '#/components/schemas/MeasurementChoice'
              surrogate: '#/components/schemas/SurrogateChoice'
        link:
          $ref: '#/components/schemas/Link'
          description: The transmitter's limits, and the paths to the receiver and the harvester.
          default:
            peak_power_dbm: 50.0
            average_power_dbm: 42.0
            noise_dbm: -70.0
            receiver_distance_m: 40.0
            receiver_exponent: 3.0
            harvester_distance_m: 10.0
            harvester_exponent: 2.0
      additionalProperties: false
      type: object
      required:
      - family
      - order
      - harvester
      title: ConstellationRequest
      examples:
      - family: apsk
        harvester:
          circuit_id: half-wave-m13dbm
          symbol_duration_s: 1.0e-05
          type: circuit
        order: 16
        rate_bit: 3
    ConstellationResult:
      properties:
        rate_bit:
          type: number
          title: Rate Bit
          description: Mutual information, in bit per symbol.
        power_w:
          type: number
          title: Power W
          description: The mean power in the harvester's load, in watts.
        family:
          type: string
          enum:
          - qam
          - psk
          - apsk
          title: Family
          description: As requested.
        order:
          type: integer
          title: Order
          description: The number of points.
        rate_bit_per_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Bit Per S
          description: The rate over the symbol duration. Null without one.
        entropy_bit:
          type: number
          title: Entropy Bit
          description: The entropy of a symbol, which is its rate without noise, in bit.
        average_power_w:
          type: number
          title: Average Power W
          description: The mean transmit power, in watts.
        peak_power_w:
          type: number
          title: Peak Power W
          description: The transmit power of the strongest point, in watts.
        power_error:
          type: number
          title: Power Error
          description: How much the last doubling of the voltage nodes changed `power_w`, as a fraction.
        region_power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Region Power W
          description: Scheme II's power at `rate_bit`, in watts. Null, with a warning, where it was not
            found.
        share_of_region:
          anyOf:
          - type: number
          - type: 'null'
          title: Share Of Region
          description: '`power_w` over `region_power_w`. Null where `power_w` is negative, or both are
            zero.'
        replay:
          $ref: '#/components/schemas/ConstellationReplay'
          description: The check of the rate and the power.
        carrier_hz:
          type: number
          title: Carrier Hz
          description: The carrier of the path loss, in hertz.
        symbol_duration_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Symbol Duration S
          description: In seconds. Null where the harvester has none.
        points:
          items:
            $ref: '#/components/schemas/ConstellationPoint'
          type: array
          title: Points
          description: QAM and PSK in the order of their labels; APSK ring by ring, from the centre.
        rings:
          items:
            $ref: '#/components/schemas/Ring'
          type: array
          title: Rings
          description: The rings of an APSK design, from the centre. Empty for the other families.
        region:
          items:
            $ref: '#/components/schemas/RatePower'
          type: array
          title: Region
          description: Scheme II's boundary on the same harvester and link.
        standard_qam:
          items:
            $ref: '#/components/schemas/StandardQam'
          type: array
          title: Standard Qam
          description: Square QAM on the same harvester and link.
      type: object
      required:
      - rate_bit
      - power_w
      - family
      - order
      - rate_bit_per_s
      - entropy_bit
      - average_power_w
      - peak_power_w
      - power_error
      - region_power_w
      - share_of_region
      - replay
      - carrier_hz
      - symbol_duration_s
      - points
      - rings
      - region
      - standard_qam
      title: ConstellationResult
    Converter:
      properties:
        held_v:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0001
          - type: 'null'
          title: Held V
          description: That voltage, in V.
        open_circuit_fraction:
          anyOf:
          - type: number
            exclusiveMaximum: 1.0
            exclusiveMinimum: 0.0
          - type: 'null'
          title: Open Circuit Fraction
          description: 'In place of `held_v`: the share of the whole signal''s open-circuit voltage that
            it holds.'
        efficiency:
          anyOf:
          - type: number
            maximum: 1.0
            minimum: 0.0
          - items:
              $ref: '#/components/schemas/EfficiencyPoint'
            type: array
            maxItems: 200
            minItems: 1
          title: Efficiency
          description: A fraction, or a table by rising input, which is interpolated over the input's
            logarithm.
          default: 1.0
        quiescent_w:
          type: number
          maximum: 1000.0
          minimum: 0.0
          title: Quiescent W
          description: What it draws for itself from its output, in W, beyond what `efficiency` counts.
          default: 0.0
        min_input_v:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0001
          - type: 'null'
          title: Min Input V
          description: It stops where the voltage to hold falls below this, in V.
        cold_start_v:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0001
          - type: 'null'
          title: Cold Start V
          description: The voltage that the rectifier must reach to start it with an empty store, in V.
        cold_start_w:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 1.0e-12
          - type: 'null'
          title: Cold Start W
          description: 'The power that it then needs, in W: at `cold_start_v`, or else at the held voltage.'
      additionalProperties: false
      type: object
      title: Converter
      description: A boost converter or a battery, which holds the rectifier's output at one voltage.
    Curve:
      properties:
        scheme:
          type: string
          enum:
          - state_known
          - state_unknown
          - memoryless
          - baseline
          - bursts
          title: Scheme
          description: How the signal is chosen.
        points:
          items:
            $ref: '#/components/schemas/RegionPoint'
          type: array
          title: Points
          description: One for each required rate.
      type: object
      required:
      - scheme
      - points
      title: Curve
    CurveChoice:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - curve
        dataset_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Dataset Id
          description: The import that holds the curve.
      additionalProperties: false
      type: object
      required:
      - type
      - dataset_id
      title: CurveChoice
      description: An imported steady-state curve.
    CurvePoint:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: Power available from the antenna, in dBm.
        power_w:
          type: number
          title: Power W
          description: Into the load, in W.
      type: object
      required:
      - input_dbm
      - power_w
      title: CurvePoint
    DatasetImport:
      properties:
        symbol_duration_s:
          anyOf:
          - type: number
            maximum: 0.01
            minimum: 1.0e-07
          - type: 'null'
          title: Symbol Duration S
          description: With it the table holds four-column samples; without it, a steady-state curve.
        columns:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 16
          title: Columns
          description: '`role:column` pairs, such as `input:Pin` or `power:3`; a column is a header or
            a number.'
          default: []
        units:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 16
          title: Units
          description: '`role:unit` pairs, such as `input:dBm` or `power:uW`.'
          default: []
        where:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 16
          title: Where
          description: Keeps only rows that match each `column=value`, such as `frequency_mhz=2450`.
          default: []
        sheet:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Sheet
          description: The worksheet of a workbook, or the variable of a MATLAB file.
        load_ohm:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1.0
          - type: 'null'
          title: Load Ohm
          description: Turns a curve's output voltage into power. It also chooses among the table's loads.
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: The carrier that the data is for. It also chooses among several in the table.
        repeats:
          type: string
          enum:
          - check
          - average
          title: Repeats
          description: Outputs for one input are averaged. `check` refuses those that are over 5 % apart.
          default: check
        file_sha256:
          type: string
          title: File Sha256
          description: The hash of the file, in hexadecimal.
      additionalProperties: false
      type: object
      required:
      - file_sha256
      title: DatasetImport
      description: The options with which a table was imported.
    DatasetJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - dataset
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          anyOf:
          - $ref: '#/components/schemas/DatasetRequest'
          - $ref: '#/components/schemas/DatasetImport'
          title: Request
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/DatasetResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: DatasetJob
    DatasetRequest:
      properties:
        circuit_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        symbol_duration_s:
          type: number
          maximum: 0.01
          minimum: 1.0e-07
          title: Symbol Duration S
          description: How long one symbol lasts, in s.
        max_input_dbm:
          type: number
          maximum: 40.0
          minimum: -80.0
          title: Max Input Dbm
          description: The strongest input to sample, in dBm.
          default: 5.0
        samples:
          type: integer
          maximum: 500000.0
          minimum: 100.0
          title: Samples
          description: How many symbols to draw.
          default: 14750
        sampling:
          type: string
          enum:
          - dense_low_power
          - uniform
          title: Sampling
          description: '`dense_low_power` favours weak inputs and near-steady voltages; `uniform` spreads
            evenly.'
          default: dense_low_power
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Seeds the draws and their split.
          default: 0
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: 'What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice
            checks.'
          default: ngspice
      additionalProperties: false
      type: object
      required:
      - circuit_id
      - symbol_duration_s
      title: DatasetRequest
      examples:
      - circuit_id: half-wave-m13dbm
        symbol_duration_s: 1.0e-05
    DatasetResult:
      properties:
        form:
          type: string
          enum:
          - samples
          - curve
          title: Form
          description: Samples train a surrogate; a steady-state curve is a harvester as it is.
        samples:
          type: integer
          title: Samples
          description: How many rows it holds.
        splits:
          additionalProperties:
            type: integer
          type: object
          title: Splits
          description: How many rows serve training, validation and test.
          default: {}
        ranges:
          additionalProperties:
            $ref: '#/components/schemas/Span'
          type: object
          title: Ranges
          description: Of each column.
        max_input_dbm:
          type: number
          title: Max Input Dbm
          description: The strongest input that it covers, in dBm.
        valid_range:
          anyOf:
          - $ref: '#/components/schemas/ValidRange'
          - type: 'null'
          description: Where a surrogate of it may be used; null for a curve.
        symbol_duration_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Symbol Duration S
          description: How long one symbol lasts, in s; null for a curve.
        carrier_hz:
          anyOf:
          - type: number
          - type: 'null'
          title: Carrier Hz
          description: The carrier that it holds at, in Hz, if that is known.
        columns:
          items:
            $ref: '#/components/schemas/ColumnReading'
          type: array
          title: Columns
          description: How each column of an imported table was read.
          default: []
        curve:
          items:
            $ref: '#/components/schemas/CurvePoint'
          type: array
          title: Curve
          description: The points of a curve, subsampled to at most 500.
          default: []
      type: object
      required:
      - form
      - samples
      - ranges
      - max_input_dbm
      title: DatasetResult
    DiodeChoice:
      properties:
        part:
          type: string
          maxLength: 200
          minLength: 1
          title: Part
          description: A built-in part, or the id of an imported diode.
        package_h:
          type: number
          maximum: 1.0e-06
          minimum: 0.0
          title: Package H
          description: The package's inductance, in series with the diode, in H.
          default: 0.0
        package_f:
          type: number
          maximum: 1.0e-09
          minimum: 0.0
          title: Package F
          description: The package's capacitance, across the diode and that inductance, in F.
          default: 0.0
      additionalProperties: false
      type: object
      required:
      - part
      title: DiodeChoice
    DiodeModel:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - diode
        b_per_sqrt_w:
          type: number
          maximum: 10000000.0
          minimum: 0.001
          title: B Per Sqrt W
          description: 'B, per √W: the junction''s RF amplitude over N·V_T is B·√(2·P_in).'
        saturation_w:
          type: number
          maximum: 1000.0
          minimum: 1.0e-15
          title: Saturation W
          description: The most power that the load gets, in watts.
        saturation_current_a:
          type: number
          maximum: 0.01
          minimum: 1.0e-18
          title: Saturation Current A
          description: The diode's IS, in amperes.
          default: 5.0e-06
        ideality:
          type: number
          maximum: 10.0
          minimum: 0.5
          title: Ideality
          description: The diode's N.
          default: 1.05
        load_ohm:
          type: number
          maximum: 1000000000.0
          minimum: 1.0
          title: Load Ohm
          description: The load's resistance.
          default: 10000.0
      additionalProperties: false
      type: object
      required:
      - type
      - b_per_sqrt_w
      - saturation_w
      title: DiodeModel
      description: The single-diode rectifier of Morsi et al., perfectly matched and clipped at saturation.
    DirectCheck:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: The input that was checked, in dBm.
        duration_s:
          type: number
          title: Duration S
          description: The segment's length, in seconds.
        whole_periods:
          type: boolean
          title: Whole Periods
          description: Whether the segment holds the whole signal, and not only the time around its peak.
        direct_power_w:
          type: number
          title: Direct Power W
          description: The load power by ngspice if the segment repeated, in watts.
        model_power_w:
          type: number
          title: Model Power W
          description: The same by the envelope model, in watts.
        error:
          type: number
          title: Error
          description: Their relative difference.
      type: object
      required:
      - input_dbm
      - duration_s
      - whole_periods
      - direct_power_w
      - model_power_w
      - error
      title: DirectCheck
      description: A segment of the modulated carrier in ngspice, against the envelope model.
    EfficiencyPoint:
      properties:
        input_w:
          type: number
          maximum: 1000.0
          minimum: 1.0e-12
          title: Input W
          description: The DC power that the converter takes from the rectifier, in W.
        efficiency:
          type: number
          maximum: 1.0
          minimum: 0.0
          title: Efficiency
          description: Its output over that input, as a fraction.
      additionalProperties: false
      type: object
      required:
      - input_w
      - efficiency
      title: EfficiencyPoint
    EnergyStore:
      properties:
        storage_f:
          type: number
          maximum: 10000.0
          minimum: 1.0e-07
          title: Storage F
          description: In farads.
        on_v:
          type: number
          maximum: 1000.0
          minimum: 0.0001
          title: On V
          description: The voltage at which the sensor wakes, in V.
        off_v:
          type: number
          minimum: 0.0
          title: Off V
          description: The voltage that its task leaves, in V.
          default: 0.0
        sleep_a:
          type: number
          maximum: 10.0
          minimum: 0.0
          title: Sleep A
          description: The current drawn between two wake-ups, leakage included, in A.
          default: 0.0
      additionalProperties: false
      type: object
      required:
      - storage_f
      - on_v
      title: EnergyStore
      description: A capacitor. The sensor wakes at `on_v`, and its task drains the capacitor to `off_v`.
    Fading:
      properties:
        realizations:
          type: integer
          maximum: 20000.0
          minimum: 2.0
          title: Realizations
          description: How many channels to draw.
          default: 1000
        rician_k:
          type: number
          maximum: 1000000.0
          minimum: 0.0
          title: Rician K
          description: Direct over scattered power on the harvester's path, as a ratio; 0 is Rayleigh.
          default: 1.0
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Seeds the channel draws.
          default: 0
      additionalProperties: false
      type: object
      title: Fading
      description: Rayleigh fading to the receiver and Rician fading to the harvester, at unit mean power.
    Fit:
      properties:
        form:
          type: string
          enum:
          - logistic
          - rational
          - piecewise_linear
          title: Form
          description: Which formula this is.
        parameters:
          additionalProperties:
            anyOf:
            - type: number
            - items:
                type: number
              type: array
          type: object
          title: Parameters
          description: 'For x and the result in watts. `logistic`: those of the harvester of that type.
            `rational`:

            `numerator` and `denominator`, the coefficients of x⁰, x¹ and so on. `piecewise_linear`:

            `input_w` and `power_w`, the corners, after the last of which the power is constant.'
        worst_error:
          type: number
          title: Worst Error
          description: The largest |formula/source − 1| within the range, as a fraction.
        worst_input_dbm:
          type: number
          title: Worst Input Dbm
          description: Where that error is, in dBm.
        median_error:
          type: number
          title: Median Error
          description: The median of the same errors, as a fraction.
        min_input_dbm:
          type: number
          title: Min Input Dbm
          description: Where the valid range starts, in dBm.
        max_input_dbm:
          type: number
          title: Max Input Dbm
          description: Where the valid range ends, in dBm.
      type: object
      required:
      - form
      - parameters
      - worst_error
      - worst_input_dbm
      - median_error
      - min_input_dbm
      - max_input_dbm
      title: Fit
    FittedParameter:
      properties:
        name:
          type: string
          title: Name
          description: As `free` takes it.
        unit:
          type: string
          title: Unit
          description: Of the five numbers below; empty for a pure number.
        start:
          type: number
          title: Start
          description: The first guess.
        value:
          type: number
          title: Value
          description: In the new circuit.
        uncertainty:
          anyOf:
          - type: number
          - type: 'null'
          title: Uncertainty
          description: 'How far the value may be off: the longer side of its interval. Null if that has
            no end.'
        low:
          type: number
          title: Low
          description: The lower end of its 99 % interval, if the circuit's topology is the board's.
        high:
          anyOf:
          - type: number
          - type: 'null'
          title: High
          description: The upper end. Null where the data give only a lower bound.
        determined:
          type: boolean
          title: Determined
          description: False where the data do not fix it, so that its value depends on the first guess.
      type: object
      required:
      - name
      - unit
      - start
      - value
      - uncertainty
      - low
      - high
      - determined
      title: FittedParameter
    FormulaJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - formula
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/FormulaRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/FormulaResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: FormulaJob
    FormulaRequest:
      properties:
        min_input_dbm:
          anyOf:
          - type: number
            maximum: 300.0
            minimum: -300.0
          - type: 'null'
          title: Min Input Dbm
          description: 'The weakest input to fit, in dBm. If left out, −30 for a circuit, and for a curve
            its first

            point from which on it delivers power.'
        max_input_dbm:
          anyOf:
          - type: number
            maximum: 300.0
            minimum: -300.0
          - type: 'null'
          title: Max Input Dbm
          description: The strongest input to fit, in dBm. If left out, 5 for a circuit, or a curve's
            last point.
        degree:
          type: integer
          maximum: 4.0
          minimum: 1.0
          title: Degree
          description: 'The degree of the rational form''s numerator and denominator. Default: `3`.'
        segments:
          type: integer
          maximum: 32.0
          minimum: 1.0
          title: Segments
          description: 'The most straight lines that the piecewise-linear form has within the range. Default:
            `8`.'
        circuit_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        dataset_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Dataset Id
          description: An imported steady-state curve, in place of a circuit.
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: 'What simulates a circuit. If left out, a finished characterisation by ngspice
            is used, or

            else the faster harmonic balance, which ngspice checks. Default: `"balance"`.'
      additionalProperties: false
      type: object
      title: FormulaRequest
      examples:
      - circuit_id: half-wave-m13dbm
        max_input_dbm: 0
        min_input_dbm: -20
    FormulaResult:
      properties:
        fits:
          items:
            $ref: '#/components/schemas/Fit'
          type: array
          title: Fits
          description: One for each form.
        min_input_dbm:
          type: number
          title: Min Input Dbm
          description: Where the valid range starts, in dBm.
        max_input_dbm:
          type: number
          title: Max Input Dbm
          description: Where the valid range ends, in dBm.
        harvester:
          $ref: '#/components/schemas/LogisticModel'
          description: The logistic fit, as the `harvester` of another request.
        source:
          type: string
          title: Source
          description: What was fitted, in words. It may hold a circuit's name.
          default: ''
        carrier_hz:
          anyOf:
          - type: number
          - type: 'null'
          title: Carrier Hz
          description: The carrier at which the source holds, in hertz, if it is known.
      type: object
      required:
      - fits
      - min_input_dbm
      - max_input_dbm
      - harvester
      title: FormulaResult
    Health:
      properties:
        status:
          type: string
          title: Status
          description: 'Always `ok`: anything else is an error status.'
          default: ok
      type: object
      title: Health
    InputPowers:
      properties:
        average:
          type: number
          title: Average
          description: With the transmitter at its average-power limit, in dBm.
        peak:
          type: number
          title: Peak
          description: During the strongest symbol, in dBm.
      type: object
      required:
      - average
      - peak
      title: InputPowers
    JobError:
      properties:
        code:
          type: string
          title: Code
          description: A name for the cause that programs can rely on.
        message:
          type: string
          title: Message
          description: The cause, and what to change.
      type: object
      required:
      - code
      - message
      title: JobError
    JobPage:
      properties:
        items:
          items:
            oneOf:
            - $ref: '#/components/schemas/CalibrationJob'
            - $ref: '#/components/schemas/CharacterizationJob'
            - $ref: '#/components/schemas/ChargingJob'
            - $ref: '#/components/schemas/ConstellationJob'
            - $ref: '#/components/schemas/DatasetJob'
            - $ref: '#/components/schemas/FormulaJob'
            - $ref: '#/components/schemas/MatchingJob'
            - $ref: '#/components/schemas/MeasurementJob'
            - $ref: '#/components/schemas/RecordingJob'
            - $ref: '#/components/schemas/RegionJob'
            - $ref: '#/components/schemas/SensorJob'
            - $ref: '#/components/schemas/StudyJob'
            - $ref: '#/components/schemas/SurrogateJob'
            - $ref: '#/components/schemas/SweepJob'
            - $ref: '#/components/schemas/WaveformJob'
            discriminator:
              propertyName: kind
              mapping:
                calibration: '#/components/schemas/CalibrationJob'
                characterization: '#/components/schemas/CharacterizationJob'
                charging: '#/components/schemas/ChargingJob'
                constellation: '#/components/schemas/ConstellationJob'
                dataset: '#/components/schemas/DatasetJob'
                formula: '#/components/schemas/FormulaJob'
                matching: '#/components/schemas/MatchingJob'
                measurement: '#/components/schemas/MeasurementJob'
                recording: '#/components/schemas/RecordingJob'
                region: '#/components/schemas/RegionJob'
                sensor: '#/components/schemas/SensorJob'
                study: '#/components/schemas/StudyJob'
                surrogate: '#/components/schemas/SurrogateJob'
                sweep: '#/components/schemas/SweepJob'
                waveform: '#/components/schemas/WaveformJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: JobPage
      description: Jobs of every kind.
    Junction:
      properties:
        kind:
          type: string
          title: Kind
          description: Which element this is.
          default: junction
          enum:
          - junction
        label:
          type: string
          title: Label
          description: What messages call it.
        nodes:
          prefixItems:
          - type: string
          - type: string
          type: array
          maxItems: 2
          minItems: 2
          title: Nodes
          description: Anode, then cathode.
        parameters:
          additionalProperties:
            type: number
          type: object
          title: Parameters
          description: 'SPICE values under the upper-case names of `diodes.JUNCTION_PARAMETERS`, and of

            `temperature.TEMPERATURE_COEFFICIENTS` until the circuit is wired.'
        area:
          type: number
          exclusiveMinimum: 0.0
          title: Area
          description: SPICE's area factor.
          default: 1.0
      type: object
      required:
      - label
      - nodes
      - parameters
      title: Junction
    Line:
      properties:
        kind:
          type: string
          title: Kind
          description: Which element this is.
          default: line
          enum:
          - line
        label:
          type: string
          title: Label
          description: What messages call it.
        nodes:
          prefixItems:
          - type: string
          - type: string
          - type: string
          - type: string
          type: array
          maxItems: 4
          minItems: 4
          title: Nodes
          description: The signal and the return at one end, then at the other.
        impedance_ohm:
          type: number
          exclusiveMinimum: 0.0
          title: Impedance Ohm
          description: The characteristic impedance, in Ω.
        delay_s:
          type: number
          exclusiveMinimum: 0.0
          title: Delay S
          description: From one end to the other, in s.
      type: object
      required:
      - label
      - nodes
      - impedance_ohm
      - delay_s
      title: Line
      description: A lossless transmission line.
    LinearModel:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - linear
        efficiency:
          type: number
          maximum: 1.0
          minimum: 1.0e-12
          title: Efficiency
          description: Load power over input power, as a fraction.
      additionalProperties: false
      type: object
      required:
      - type
      - efficiency
      title: LinearModel
      description: P = efficiency · P_in.
    Link:
      properties:
        peak_power_dbm:
          type: number
          maximum: 120.0
          minimum: -100.0
          title: Peak Power Dbm
          description: 'The most transmit power in any symbol, in dBm. Default: `50.0`.'
        average_power_dbm:
          type: number
          maximum: 150.0
          minimum: -150.0
          title: Average Power Dbm
          description: 'The limit on the mean transmit power, in dBm. Default: `42.0`.'
        noise_dbm:
          type: number
          maximum: 60.0
          minimum: -200.0
          title: Noise Dbm
          description: 'The total complex noise power that the receiver adds, after any splitter. Default:
            `-70.0`.'
        receiver_distance_m:
          anyOf:
          - type: number
            maximum: 10000000.0
            minimum: 0.01
          - type: 'null'
          title: Receiver Distance M
          description: 'From the transmitter to the information receiver, in m. Default: `40.0`.'
        receiver_exponent:
          anyOf:
          - type: number
            maximum: 10.0
            minimum: 0.0
          - type: 'null'
          title: Receiver Exponent
          description: 'Beyond 1 m, the receiver''s power falls with this power of the distance. Default:
            `3.0`.'
        receiver_gain_db:
          anyOf:
          - type: number
            maximum: 0.0
            minimum: -300.0
          - type: 'null'
          title: Receiver Gain Db
          description: Replaces the receiver's distance and exponent.
        harvester_distance_m:
          anyOf:
          - type: number
            maximum: 10000000.0
            minimum: 0.01
          - type: 'null'
          title: Harvester Distance M
          description: 'From the transmitter to the harvester, in m. Default: `10.0`.'
        harvester_exponent:
          anyOf:
          - type: number
            maximum: 10.0
            minimum: 0.0
          - type: 'null'
          title: Harvester Exponent
          description: 'Beyond 1 m, the harvester''s power falls with this power of the distance. Default:
            `2.0`.'
        harvester_gain_db:
          anyOf:
          - type: number
            maximum: 0.0
            minimum: -300.0
          - type: 'null'
          title: Harvester Gain Db
          description: Replaces the harvester's distance and exponent.
        transmitter_antenna_dbi:
          type: number
          maximum: 80.0
          minimum: -60.0
          title: Transmitter Antenna Dbi
          description: 'The transmit antenna''s gain in dBi, towards both the receiver and the harvester.
            Default: `0.0`.'
        receiver_antenna_dbi:
          type: number
          maximum: 80.0
          minimum: -60.0
          title: Receiver Antenna Dbi
          description: 'In dBi. Antenna gains add to the path''s, whether that is from a distance or given
            in dB. Default: `0.0`.'
        harvester_antenna_dbi:
          type: number
          maximum: 80.0
          minimum: -60.0
          title: Harvester Antenna Dbi
          description: 'The gain of the harvester''s antenna, in dBi. Default: `0.0`.'
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: For a harvester that has no circuit; 2.45 GHz if left out.
        sharing:
          type: string
          enum:
          - separate
          - power_splitting
          - time_switching
          title: Sharing
          description: '`separate` gives the receiver and the harvester an antenna each. Otherwise a splitter
            or a

            switch feeds both from the harvester''s antenna, on the harvester''s path and with its fading.
            Default: `"separate"`.'
        antenna_noise_dbm:
          anyOf:
          - type: number
            maximum: 60.0
            minimum: -200.0
          - type: 'null'
          title: Antenna Noise Dbm
          description: 'Total complex noise power before the splitter, in dBm. The receiver gets the same
            share of

            it as of the signal, on top of `noise_dbm`. It is not harvested.'
      additionalProperties: false
      type: object
      title: Link
      description: The transmitter's limits and both paths, as in `Link(harvester_distance_m=5)`.
    LogisticModel:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - logistic
        saturation_w:
          type: number
          maximum: 1000.0
          minimum: 1.0e-15
          title: Saturation W
          description: 'M: the power at saturation, in watts.'
        steepness_per_w:
          type: number
          maximum: 1000000000000000.0
          minimum: 1.0e-06
          title: Steepness Per W
          description: 'a: the sigmoid''s steepness, per watt of input.'
        midpoint_w:
          type: number
          maximum: 1000.0
          minimum: 0.0
          title: Midpoint W
          description: 'b: the input power at the steepest point, in watts.'
      additionalProperties: false
      type: object
      required:
      - type
      - saturation_w
      - steepness_per_w
      - midpoint_w
      title: LogisticModel
      description: The sigmoid of Boshkovska et al.
    MatchingElement:
      properties:
        placement:
          type: string
          enum:
          - series
          - shunt
          title: Placement
          description: In the signal's path, or from it to ground.
        capacitance_f:
          anyOf:
          - type: number
            maximum: 0.001
            minimum: 1.0e-18
          - type: 'null'
          title: Capacitance F
          description: For a capacitor, in F.
        inductance_h:
          anyOf:
          - type: number
            maximum: 0.01
            minimum: 1.0e-15
          - type: 'null'
          title: Inductance H
          description: For an inductor, in H.
        quality_factor:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 0.1
          - type: 'null'
          title: Quality Factor
          description: The same at every carrier. Without it the element is lossless.
      additionalProperties: false
      type: object
      required:
      - placement
      title: MatchingElement
      description: One inductor or capacitor of a ladder.
    MatchingJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - matching
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/MatchingRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/MatchingResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: MatchingJob
    MatchingRequest:
      properties:
        input_range_dbm:
          anyOf:
          - prefixItems:
            - type: number
              maximum: 40.0
              minimum: -80.0
            - type: number
              maximum: 40.0
              minimum: -80.0
            type: array
            maxItems: 2
            minItems: 2
          - type: 'null'
          title: Input Range Dbm
          description: The lowest and highest input to aim at, in dBm. They must enclose `input_dbm`.
        band_hz:
          anyOf:
          - prefixItems:
            - type: number
              maximum: 30000000000.0
              minimum: 1000000.0
            - type: number
              maximum: 30000000000.0
              minimum: 1000000.0
            type: array
            maxItems: 2
            minItems: 2
          - type: 'null'
          title: Band Hz
          description: The lowest and highest carrier to aim at, in Hz. They must enclose the circuit's.
        load_range_ohm:
          anyOf:
          - prefixItems:
            - type: number
              maximum: 1000000000.0
              minimum: 1.0
            - type: number
              maximum: 1000000000.0
              minimum: 1.0
            type: array
            maxItems: 2
            minItems: 2
          - type: 'null'
          title: Load Range Ohm
          description: Chooses the load too, between these two, in Ω.
        min_capacitance_f:
          type: number
          maximum: 1.0e-06
          minimum: 0.0
          title: Min Capacitance F
          description: The smallest capacitor that may be used, in F.
          default: 1.0e-13
        min_inductance_h:
          type: number
          maximum: 0.0001
          minimum: 0.0
          title: Min Inductance H
          description: The smallest inductor that may be used, in H.
          default: 5.0e-10
        inductor_q:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1.0
          - type: 'null'
          title: Inductor Q
          description: 'The new inductors'' quality factor; 50 is typical. If left out: the lowest among
            the

            circuit''s `matching` inductors, or lossless where none has one.'
        capacitor_q:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1.0
          - type: 'null'
          title: Capacitor Q
          description: Likewise for the new capacitors; 200 is typical.
        circuit_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        input_dbm:
          type: number
          maximum: 40.0
          minimum: -80.0
          title: Input Dbm
          description: The design input, in dBm, as power available from the antenna.
        network:
          type: string
          enum:
          - l
          - pi
          title: Network
          description: Two components (`l`) or three (`pi`). One that brings no gain is left out.
          default: l
        series:
          anyOf:
          - type: string
            enum:
            - E6
            - E12
            - E24
            - E48
            - E96
            - E192
          - type: 'null'
          title: Series
          description: Rounds each element, and a load that is chosen, to a standard value.
      additionalProperties: false
      type: object
      required:
      - circuit_id
      - input_dbm
      title: MatchingRequest
      description: A network for one input, or for the highest mean efficiency over a range, band or load.
      examples:
      - circuit_id: half-wave-m13dbm
        input_dbm: -13
    MatchingResult:
      properties:
        circuit_id:
          type: string
          title: Circuit Id
          description: The new circuit.
        return_loss_db:
          type: number
          title: Return Loss Db
          description: At `input_dbm` and the circuit's carrier, in dB.
        power_w:
          type: number
          title: Power W
          description: Into the load there, in W.
        before:
          items:
            $ref: '#/components/schemas/SteadyStatePoint'
          type: array
          title: Before
          description: The original circuit at its carrier, from 15 dB below `input_dbm` to 10 dB above.
        after:
          items:
            $ref: '#/components/schemas/SteadyStatePoint'
          type: array
          title: After
          description: The new circuit, likewise.
        matching:
          items:
            $ref: '#/components/schemas/MatchingElement'
          type: array
          title: Matching
          description: The new network, from the antenna. In results of release 0.1.0, only the circuit
            has it.
          default: []
        load_ohm:
          anyOf:
          - type: number
          - type: 'null'
          title: Load Ohm
          description: The new circuit's load, in Ω.
        aimed_before:
          items:
            $ref: '#/components/schemas/CarrierPoint'
          type: array
          title: Aimed Before
          description: The original circuit at each of the design's target inputs and carriers.
          default: []
        aimed_after:
          items:
            $ref: '#/components/schemas/CarrierPoint'
          type: array
          title: Aimed After
          description: The new circuit, likewise.
          default: []
        min_capacitance_f:
          type: number
          title: Min Capacitance F
          description: The smallest capacitor that the design could use, in F.
          default: 0.0
        min_inductance_h:
          type: number
          title: Min Inductance H
          description: The smallest inductor that the design could use, in H.
          default: 0.0
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: The search's simulator. It is ngspice where harmonic balance failed, or failed
            its check.
          default: ngspice
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: 'The worst relative error of harmonic balance''s output voltage, or absolute error
            of its

            reflection coefficient, at the points that ngspice checked. Null where ngspice searched.'
        breakdown_dbm:
          anyOf:
          - type: number
          - type: 'null'
          title: Breakdown Dbm
          description: 'Above this input, in dBm, the new circuit''s diodes reach their reverse breakdown
            voltage.

            Null if the design''s target inputs stay below it.'
      type: object
      required:
      - circuit_id
      - return_loss_db
      - power_w
      - before
      - after
      title: MatchingResult
    MeasuredFile:
      properties:
        name:
          type: string
          title: Name
          description: As it was sent, or `file 1` and so on.
        rows:
          type: integer
          title: Rows
          description: How many of its rows are used.
        rows_left_out:
          type: integer
          title: Rows Left Out
          description: How many could not be used. The warnings name them.
        columns:
          items:
            $ref: '#/components/schemas/ColumnReading'
          type: array
          title: Columns
          description: How each column was read.
      type: object
      required:
      - name
      - rows
      - rows_left_out
      - columns
      title: MeasuredFile
    MeasuredPoint:
      properties:
        carrier_hz:
          anyOf:
          - type: number
          - type: 'null'
          title: Carrier Hz
          description: 'In Hz. Null where the files name none: a calibration then takes its circuit''s.'
        input_dbm:
          type: number
          title: Input Dbm
          description: Power available at the board's input, in dBm.
        load_ohm:
          type: number
          title: Load Ohm
          description: In Ω.
        output_v:
          type: number
          title: Output V
          description: Across the load, in V, without its sign.
      type: object
      required:
      - carrier_hz
      - input_dbm
      - load_ohm
      - output_v
      title: MeasuredPoint
    MeasuredRange:
      properties:
        carrier_hz:
          prefixItems:
          - type: number
          - type: number
          type: array
          maxItems: 2
          minItems: 2
          title: Carrier Hz
          description: The carriers, in Hz.
        input_dbm:
          prefixItems:
          - type: number
          - type: number
          type: array
          maxItems: 2
          minItems: 2
          title: Input Dbm
          description: The available input powers, in dBm.
        load_ohm:
          prefixItems:
          - type: number
          - type: number
          type: array
          maxItems: 2
          minItems: 2
          title: Load Ohm
          description: The load resistances, in Ω.
        temperature_c:
          type: number
          title: Temperature C
          description: The temperature at which the board was modelled, in °C.
      type: object
      required:
      - carrier_hz
      - input_dbm
      - load_ohm
      - temperature_c
      title: MeasuredRange
      description: 'The conditions under which a circuit was compared with its board: lowest, then highest.'
    MeasurementChoice:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - measurement
        measurement_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Measurement Id
          description: From `POST /v1/measurements/import`.
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: In Hz; the link's if left out, or the measurement's only one.
        held_v:
          type: number
          maximum: 1000.0
          minimum: 0.0001
          title: Held V
          description: The voltage at which a converter or a battery holds the output, in V.
      additionalProperties: false
      type: object
      required:
      - type
      - measurement_id
      - held_v
      title: MeasurementChoice
      description: A measurement at several loads or voltages, with its output held. It has no memory.
    MeasurementImport:
      properties:
        columns:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 16
          title: Columns
          description: '`role:column` pairs, such as `voltage:Vout` or `load:3`; a column is a header
            or a number.'
          default: []
        units:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 16
          title: Units
          description: '`role:unit` pairs, such as `input:dBm` or `voltage:mV`.'
          default: []
        where:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 16
          title: Where
          description: Keeps only rows that match each `column=value`, such as `board=A`.
          default: []
        sheet:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Sheet
          description: The worksheet of a workbook, or the variable of a MATLAB file.
        load_ohm:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1.0
          - type: 'null'
          title: Load Ohm
          description: The load in Ω, for tables that name none. It also chooses among a table's loads.
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: The carrier in Hz, for tables that name none. It also chooses among a table's carriers.
        keep_limit:
          type: boolean
          title: Keep Limit
          description: Keeps the rows at which a load that follows the input has stopped at its highest
            value.
          default: false
        files_sha256:
          items:
            type: string
          type: array
          title: Files Sha256
          description: Of each file's bytes and name, since a name may give the carrier or the load.
      additionalProperties: false
      type: object
      required:
      - files_sha256
      title: MeasurementImport
      description: The options with which the tables were imported.
    MeasurementJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - measurement
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/MeasurementImport'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/MeasurementResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: MeasurementJob
    MeasurementResult:
      properties:
        rows:
          type: integer
          title: Rows
          description: How many steady states can be used.
        rows_left_out:
          type: integer
          title: Rows Left Out
          description: How many rows cannot. The warnings name them.
        carriers_hz:
          items:
            type: number
          type: array
          title: Carriers Hz
          description: The different carriers in Hz, up to 2,000. Empty where the files name none.
        ranges:
          additionalProperties:
            $ref: '#/components/schemas/Span'
          type: object
          title: Ranges
          description: Of each field of the points.
        files:
          items:
            $ref: '#/components/schemas/MeasuredFile'
          type: array
          title: Files
          description: How each file was read.
        points:
          items:
            $ref: '#/components/schemas/MeasuredPoint'
          type: array
          title: Points
          description: Subsampled to at most 2,000. The downloads have all.
      type: object
      required:
      - rows
      - rows_left_out
      - carriers_hz
      - ranges
      - files
      - points
      title: MeasurementResult
    Notice:
      properties:
        code:
          type: string
          title: Code
          description: A name for the cause that programs can rely on.
        message:
          type: string
          title: Message
          description: The cause and what to do, for people.
      type: object
      required:
      - code
      - message
      title: Notice
      description: A warning that a result may be inaccurate, or that the input was changed.
    Ofdm:
      properties:
        type:
          type: string
          title: Type
          description: Selects this signal.
          default: ofdm
          enum:
          - ofdm
        subcarriers:
          type: integer
          maximum: 8192.0
          minimum: 1.0
          title: Subcarriers
          description: The number of subcarriers, all in use.
        spacing_hz:
          type: number
          maximum: 100000000000.0
          minimum: 0.001
          title: Spacing Hz
          description: The spacing between neighbouring subcarriers, in Hz.
        order:
          type: integer
          maximum: 1024.0
          minimum: 2.0
          title: Order
          description: The order of each subcarrier's QAM; 2 gives BPSK.
          default: 4
        cyclic_prefix:
          type: number
          maximum: 1.0
          minimum: 0.0
          title: Cyclic Prefix
          description: The prefix's length, as a fraction of 1/`spacing_hz`.
          default: 0.0
        symbols:
          anyOf:
          - type: integer
            maximum: 262144.0
            minimum: 1.0
          - type: 'null'
          title: Symbols
          description: 'How many OFDM symbols pass before the signal repeats: enough for 32,768 QAM symbols
            if left

            out.'
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Fixes the data.
          default: 0
      additionalProperties: false
      type: object
      required:
      - subcarriers
      - spacing_hz
      title: Ofdm
      description: Random QAM symbols on subcarriers that are centred on the carrier.
    Page_CalibrationJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/CalibrationJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[CalibrationJob]
    Page_CharacterizationJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/CharacterizationJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[CharacterizationJob]
    Page_ChargingJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/ChargingJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[ChargingJob]
    Page_ConstellationJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/ConstellationJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[ConstellationJob]
    Page_DatasetJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/DatasetJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[DatasetJob]
    Page_FormulaJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/FormulaJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[FormulaJob]
    Page_MatchingJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/MatchingJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[MatchingJob]
    Page_MeasurementJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/MeasurementJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[MeasurementJob]
    Page_RecordingJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/RecordingJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[RecordingJob]
    Page_RegionJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/RegionJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[RegionJob]
    Page_SensorJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/SensorJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[SensorJob]
    Page_StoredCircuit_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/StoredCircuit'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[StoredCircuit]
    Page_StoredDiode_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/StoredDiode'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[StoredDiode]
    Page_StudyJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/StudyJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[StudyJob]
    Page_SurrogateJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/SurrogateJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[SurrogateJob]
    Page_SweepJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/SweepJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[SweepJob]
    Page_WaveformJob_:
      properties:
        items:
          items:
            $ref: '#/components/schemas/WaveformJob'
          type: array
          title: Items
          description: Newest first.
        next_cursor:
          anyOf:
          - type: string
          - type: 'null'
          title: Next Cursor
          description: Pass it as `cursor` for the next page; null on the last.
      type: object
      required:
      - items
      - next_cursor
      title: Page[WaveformJob]
    Passive:
      properties:
        kind:
          type: string
          enum:
          - resistor
          - inductor
          - capacitor
          title: Kind
          description: Which element this is.
        label:
          type: string
          title: Label
          description: What messages call it.
        nodes:
          prefixItems:
          - type: string
          - type: string
          type: array
          maxItems: 2
          minItems: 2
          title: Nodes
          description: Its two ends.
        value:
          type: number
          exclusiveMinimum: 0.0
          title: Value
          description: In ohms, henries or farads.
        coefficients:
          additionalProperties:
            type: number
          type: object
          title: Coefficients
          description: 'How the value changes with temperature: SPICE''s TC1, TC2, TCE, TNOM, TEMP and
            DTEMP.'
          default: {}
      type: object
      required:
      - kind
      - label
      - nodes
      - value
      title: Passive
    PerOutput:
      properties:
        end_v:
          type: number
          title: End V
          description: For the voltage after a symbol.
        power_w:
          type: number
          title: Power W
          description: For the mean power during it.
      type: object
      required:
      - end_v
      - power_w
      title: PerOutput
    PercentilePoint:
      properties:
        rate_bit:
          type: number
          title: Rate Bit
          description: This percentile of the draws' rates, in bit per symbol.
        power_w:
          type: number
          title: Power W
          description: This percentile of the draws' harvested powers, in W.
      type: object
      required:
      - rate_bit
      - power_w
      title: PercentilePoint
    Percentiles:
      properties:
        p5:
          type: number
          title: P5
          description: 5 % of the draws lie below it.
        p50:
          type: number
          title: P50
          description: The median.
        p95:
          type: number
          title: P95
          description: 95 % of the draws lie below it.
      type: object
      required:
      - p5
      - p50
      - p95
      title: Percentiles
    PointDetail:
      properties:
        required_bit:
          type: number
          title: Required Bit
          description: The rate asked of this point, in bit per symbol.
        status:
          type: string
          enum:
          - optimal
          - inaccurate
          - infeasible
          - failed
          title: Status
          description: '`optimal`; `inaccurate` if more power may exist; `infeasible`; or `failed`.'
        message:
          anyOf:
          - type: string
          - type: 'null'
          title: Message
          description: Why the status is not `optimal`, or which other point's signal this one uses.
        rate_bit:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Bit
          description: What the signal carries, in bit per symbol. Under fading, the mean over draws.
        rate_bit_per_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Bit Per S
          description: The same over the symbol's duration, in bit/s.
        power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Power W
          description: 'What the signal delivers to the load in the long run, from an empty capacitor,
            in W. Under

            `discretization: "bins"`, what the binned model predicts. Under fading, the mean over draws.

            Into a held voltage it is net of the reverse current, and may be negative.'
        bound_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Bound W
          description: For `state_known`, the optimum of the convex problem at this rate, in W.
        average_power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Average Power W
          description: The mean transmit power, in W.
        harvester_share:
          anyOf:
          - type: number
          - type: 'null'
          title: Harvester Share
          description: 'What the harvester gets of a shared antenna, from 0 to 1: of its power under

            `power_splitting`, and of its time under `time_switching`. Under fading, the mean over draws.'
        frame_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Frame S
          description: 'Where the signal switches between modes, its frame in s: the average-power limit
            and the

            rate hold only over that. Under fading, the longest of any draw.'
        rate_se_bit:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Se Bit
          description: 'Under fading, the standard error of the mean rate: how uncertain that mean is.
            It shrinks

            with more draws. For the spread of the draws, see `percentiles`.'
        power_se_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Power Se W
          description: 'Under fading, the standard error of the mean power: how uncertain that mean is.
            It shrinks

            with more draws. For the spread of the draws, see `percentiles`.'
        optimality_gap:
          anyOf:
          - type: number
          - type: 'null'
          title: Optimality Gap
          description: The share of power that may be missing; for `state_unknown`, from a local optimum.
        states:
          anyOf:
          - type: integer
          - type: 'null'
          title: States
          description: How many load voltages the signal was designed on.
        solver:
          anyOf:
          - type: string
            enum:
            - cvxpy
            - compiled
          - type: 'null'
          title: Solver
          description: Under fading, the solver of most draws.
        fallback_draws:
          anyOf:
          - type: integer
          - type: 'null'
          title: Fallback Draws
          description: Under fading, the draws that the other solver answered.
        solve_s:
          type: number
          title: Solve S
          description: CPU time inside solver calls, over all draws.
          default: 0.0
        replay:
          anyOf:
          - $ref: '#/components/schemas/Replay'
          - type: 'null'
          description: The check by random symbols on the unquantised harvester.
        percentiles:
          anyOf:
          - $ref: '#/components/schemas/RatePowerPercentiles'
          - type: 'null'
          description: 'Under fading, the spread over the draws, each of which is in `draws.csv`. Null
            for an

            infeasible point, and in results of releases that kept no draws.'
        amplitudes_sqrt_w:
          items:
            type: number
          type: array
          title: Amplitudes Sqrt W
          description: Transmit amplitudes.
          default: []
        distribution:
          anyOf:
          - items:
              type: number
            type: array
          - items:
              items:
                type: number
              type: array
            type: array
          title: Distribution
          description: 'The probability of each amplitude; for `state_known`, one row for each state.


            It is the mean over the modes of `schedule`, which is what to send. Under fading it is the
            mean

            over draws and states too.'
          default: []
        state_voltages_v:
          items:
            type: number
          type: array
          title: State Voltages V
          description: The nodes, or the centres of the bins, in V.
          default: []
        state_distribution:
          items:
            type: number
          type: array
          title: State Distribution
          description: The share of time in each state.
          default: []
        schedule:
          anyOf:
          - $ref: '#/components/schemas/Schedule'
          - type: 'null'
          description: Null under fading, where each draw has its own, and in results of release 0.1.0.
        trace:
          items:
            $ref: '#/components/schemas/TraceStep'
          type: array
          title: Trace
          description: The power after each of the solver's steps.
          default: []
      type: object
      required:
      - required_bit
      - status
      title: PointDetail
      description: A point with the signal that reaches it.
    Ports:
      properties:
        rf:
          type: string
          maxLength: 200
          minLength: 1
          title: Rf
          description: The node that the antenna, or the matching ladder, drives.
        output:
          type: string
          maxLength: 200
          minLength: 1
          title: Output
          description: The load's positive end.
        output_return:
          type: string
          maxLength: 200
          minLength: 1
          title: Output Return
          description: The load's negative end.
          default: '0'
      additionalProperties: false
      type: object
      required:
      - rf
      - output
      title: Ports
      description: The netlist's nodes that meet the antenna and the load. The antenna returns to node
        0.
    PowerPercentiles:
      properties:
        p10:
          type: number
          title: P10
          description: The sensor gets less than this one time in ten, in W.
        p50:
          type: number
          title: P50
          description: The median, in W.
        p90:
          type: number
          title: P90
          description: It gets more than this one time in ten, in W.
      type: object
      required:
      - p10
      - p50
      - p90
      title: PowerPercentiles
    PredictRequest:
      properties:
        start_v:
          items:
            type: number
            minimum: 0.0
          type: array
          maxItems: 100000
          title: Start V
          description: The load's voltage before each symbol, in V.
        input_dbm:
          items:
            type: number
            maximum: 200.0
          type: array
          maxItems: 100000
          title: Input Dbm
          description: Each symbol's power available from the antenna, in dBm.
      additionalProperties: false
      type: object
      required:
      - start_v
      - input_dbm
      title: PredictRequest
      examples:
      - input_dbm:
        - -13
        - -25
        start_v:
        - 0
        - 0.3
    Prediction:
      properties:
        end_v:
          items:
            type: number
          type: array
          title: End V
          description: The load's voltage after each symbol, in V.
        power_w:
          items:
            type: number
          type: array
          title: Power W
          description: The mean load power during each, in W.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why these values may be inaccurate.
          default: []
      type: object
      required:
      - end_v
      - power_w
      title: Prediction
    Progress:
      properties:
        fraction:
          type: number
          title: Fraction
          description: From 0 to 1. Counts the parents that the job had to wait for.
        stage:
          type: string
          title: Stage
          description: What is being done, in words.
        eta_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Eta S
          description: Roughly how many seconds are left.
      type: object
      required:
      - fraction
      - stage
      title: Progress
    Provenance:
      properties:
        versions:
          additionalProperties:
            type: string
          type: object
          title: Versions
          description: Of the software that computed the result. `method` rises whenever a result changes.
          default: {}
        seeds:
          additionalProperties:
            type: integer
          type: object
          title: Seeds
          description: The request's random seeds.
          default: {}
        parent_ids:
          items:
            type: string
          type: array
          title: Parent Ids
          description: The jobs that this one is built on.
          default: []
        cpu_s:
          type: number
          title: Cpu S
          description: CPU seconds of this job alone, ngspice included.
          default: 0.0
        retries:
          type: integer
          title: Retries
          description: Units of work that were started again after a crash or a lost lease.
          default: 0
      type: object
      title: Provenance
    RatePower:
      properties:
        rate_bit:
          type: number
          title: Rate Bit
          description: Mutual information, in bit per symbol.
        power_w:
          type: number
          title: Power W
          description: The mean power in the harvester's load, in watts.
      type: object
      required:
      - rate_bit
      - power_w
      title: RatePower
    RatePowerPercentiles:
      properties:
        p10:
          $ref: '#/components/schemas/PercentilePoint'
          description: Nine draws in ten reach this rate, and nine in ten this power, but fewer may reach
            both.
        p50:
          $ref: '#/components/schemas/PercentilePoint'
          description: The medians.
        p90:
          $ref: '#/components/schemas/PercentilePoint'
          description: One draw in ten exceeds this rate, and one in ten this power.
      type: object
      required:
      - p10
      - p50
      - p90
      title: RatePowerPercentiles
      description: The spread over fading draws. Rate and power are ranked separately, so a pair is no
        draw.
    Readiness:
      properties:
        status:
          type: string
          title: Status
          description: 'Always `ok`: anything else is an error status.'
          default: ok
        worker_processes:
          type: integer
          title: Worker Processes
          description: How many are alive.
      type: object
      required:
      - worker_processes
      title: Readiness
    Recorded:
      properties:
        type:
          type: string
          title: Type
          description: Selects this signal.
          default: recording
          enum:
          - recording
        recording_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Recording Id
          description: From `POST /v1/recordings/import`.
      additionalProperties: false
      type: object
      required:
      - recording_id
      title: Recorded
      description: Imported IQ samples, played in a loop around the carrier.
    RecordingImport:
      properties:
        sample_rate_hz:
          anyOf:
          - type: number
            maximum: 1000000000000.0
            minimum: 0.001
          - type: 'null'
          title: Sample Rate Hz
          description: Complex samples per second. Needed where the file has none, and overrides the file's.
        format:
          anyOf:
          - type: string
            enum:
            - cf32
            - cf64
            - ci16
            - ci8
            - cu8
            - cu16
            - ci32
            - cf32_be
            - cf64_be
            - ci16_be
            - cu16_be
          - type: 'null'
          title: Format
          description: 'Of a raw file: I and Q in turn, as floats (`cf`), signed (`ci`) or unsigned integers
            (`cu`)

            of that many bits each, little-endian unless it ends in `_be`. If left out, the file''s ending

            decides, or else it is guessed from the bytes, with a warning.'
        variable:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Variable
          description: Which array of an .npz or .mat file holds the samples, if several could.
        samples_sha256:
          type: string
          title: Samples Sha256
          description: Of the samples as they are stored, and of what the file said about them.
      additionalProperties: false
      type: object
      required:
      - samples_sha256
      title: RecordingImport
      description: The options with which a recording was imported.
    RecordingJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - recording
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/RecordingImport'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/RecordingResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: RecordingJob
    RecordingResult:
      properties:
        samples:
          type: integer
          title: Samples
          description: The number of complex samples.
        sample_rate_hz:
          type: number
          title: Sample Rate Hz
          description: Samples per second.
        duration_s:
          type: number
          title: Duration S
          description: In seconds.
        format:
          type: string
          title: Format
          description: How the file was read, such as `sigmf cf32_le` or `npz iq`.
        carrier_hz:
          anyOf:
          - type: number
          - type: 'null'
          title: Carrier Hz
          description: The centre frequency in Hz, if the file names one.
        papr_db:
          type: number
          title: Papr Db
          description: The envelope's peak over its mean power in dB, peaks between samples included.
        bandwidth_hz:
          type: number
          title: Bandwidth Hz
          description: The band that holds 99 % of the power, in Hz.
      type: object
      required:
      - samples
      - sample_rate_hz
      - duration_s
      - format
      - carrier_hz
      - papr_db
      - bandwidth_hz
      title: RecordingResult
    RegionJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - region
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/RegionRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/RegionResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: RegionJob
    RegionPoint:
      properties:
        required_bit:
          type: number
          title: Required Bit
          description: The rate asked of this point, in bit per symbol.
        status:
          type: string
          enum:
          - optimal
          - inaccurate
          - infeasible
          - failed
          title: Status
          description: '`optimal`; `inaccurate` if more power may exist; `infeasible`; or `failed`.'
        message:
          anyOf:
          - type: string
          - type: 'null'
          title: Message
          description: Why the status is not `optimal`, or which other point's signal this one uses.
        rate_bit:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Bit
          description: What the signal carries, in bit per symbol. Under fading, the mean over draws.
        rate_bit_per_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Bit Per S
          description: The same over the symbol's duration, in bit/s.
        power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Power W
          description: 'What the signal delivers to the load in the long run, from an empty capacitor,
            in W. Under

            `discretization: "bins"`, what the binned model predicts. Under fading, the mean over draws.

            Into a held voltage it is net of the reverse current, and may be negative.'
        bound_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Bound W
          description: For `state_known`, the optimum of the convex problem at this rate, in W.
        average_power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Average Power W
          description: The mean transmit power, in W.
        harvester_share:
          anyOf:
          - type: number
          - type: 'null'
          title: Harvester Share
          description: 'What the harvester gets of a shared antenna, from 0 to 1: of its power under

            `power_splitting`, and of its time under `time_switching`. Under fading, the mean over draws.'
        frame_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Frame S
          description: 'Where the signal switches between modes, its frame in s: the average-power limit
            and the

            rate hold only over that. Under fading, the longest of any draw.'
        rate_se_bit:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Se Bit
          description: 'Under fading, the standard error of the mean rate: how uncertain that mean is.
            It shrinks

            with more draws. For the spread of the draws, see `percentiles`.'
        power_se_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Power Se W
          description: 'Under fading, the standard error of the mean power: how uncertain that mean is.
            It shrinks

            with more draws. For the spread of the draws, see `percentiles`.'
        optimality_gap:
          anyOf:
          - type: number
          - type: 'null'
          title: Optimality Gap
          description: The share of power that may be missing; for `state_unknown`, from a local optimum.
        states:
          anyOf:
          - type: integer
          - type: 'null'
          title: States
          description: How many load voltages the signal was designed on.
        solver:
          anyOf:
          - type: string
            enum:
            - cvxpy
            - compiled
          - type: 'null'
          title: Solver
          description: Under fading, the solver of most draws.
        fallback_draws:
          anyOf:
          - type: integer
          - type: 'null'
          title: Fallback Draws
          description: Under fading, the draws that the other solver answered.
        solve_s:
          type: number
          title: Solve S
          description: CPU time inside solver calls, over all draws.
          default: 0.0
        replay:
          anyOf:
          - $ref: '#/components/schemas/Replay'
          - type: 'null'
          description: The check by random symbols on the unquantised harvester.
        percentiles:
          anyOf:
          - $ref: '#/components/schemas/RatePowerPercentiles'
          - type: 'null'
          description: 'Under fading, the spread over the draws, each of which is in `draws.csv`. Null
            for an

            infeasible point, and in results of releases that kept no draws.'
      type: object
      required:
      - required_bit
      - status
      title: RegionPoint
    RegionRequest:
      properties:
        schemes:
          items:
            type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          type: array
          minItems: 1
          title: Schemes
          description: The ways to choose a signal. Each gives one curve.
          default:
          - state_known
          - state_unknown
          - memoryless
        points:
          anyOf:
          - type: integer
            maximum: 200.0
            minimum: 1.0
          - type: 'null'
          title: Points
          description: Rates from the highest that costs no power up to capacity.
          default: 20
        rates_bit:
          anyOf:
          - items:
              type: number
              maximum: 1000.0
              minimum: 0.0
            type: array
            maxItems: 200
            minItems: 1
          - type: 'null'
          title: Rates Bit
          description: Required rates in bit per symbol. Replaces `points`.
        amplitudes:
          anyOf:
          - type: integer
            maximum: 512.0
            minimum: 2.0
          - type: string
            enum:
            - auto
          title: Amplitudes
          description: How many evenly spaced transmit amplitudes. `auto` adds more while that gains over
            1 %.
          default: 64
        states:
          anyOf:
          - type: integer
            maximum: 800.0
            minimum: 2.0
          - type: string
            enum:
            - auto
          title: States
          description: How many load voltages a signal is designed on. `auto` adds more until replay agrees.
          default: 50
        discretization:
          type: string
          enum:
          - interpolated
          - bins
          title: Discretization
          description: '`interpolated` puts the states at nodes, and reports what each signal delivers.
            `bins` is

            the paper''s own model, in which `state_known` has no schedule and often cannot deliver.'
          default: interpolated
        max_frame_s:
          anyOf:
          - type: number
            maximum: 1000000000.0
            exclusiveMinimum: 0.0
          - type: 'null'
          title: Max Frame S
          description: The longest frame of `bursts` or a time switch, in s. The average limit holds over
            it.
        method:
          type: string
          enum:
          - gradient
          - alternating
          title: Method
          description: How `state_unknown` is solved.
          default: gradient
        alternating:
          $ref: '#/components/schemas/AlternatingSettings'
          description: The settings of method `alternating`.
          default:
            initial_tolerance: 0.5
            tolerance_factor: 0.5
            max_outer_iterations: 15
            max_inner_iterations: 10
            inner_termination: 1.0e-07
            outer_termination: 1.0e-07
        solver:
          type: string
          enum:
          - auto
          - cvxpy
          - compiled
          title: Solver
          description: 'What solves the convex problems. `auto` uses the compiled solver for the slow
            ones, and

            checks it against cvxpy where that is quick.'
          default: auto
        fading:
          anyOf:
          - $ref: '#/components/schemas/Fading'
          - type: 'null'
          description: Averages the region over random channels; a fixed channel if left out.
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Seeds the replay.
          default: 0
        harvester:
          oneOf:
          - $ref: '#/components/schemas/CircuitChoice'
          - $ref: '#/components/schemas/CurveChoice'
          - $ref: '#/components/schemas/MeasurementChoice'
          - $ref: '#/components/schemas/SurrogateChoice'
          - $ref: '#/components/schemas/LinearModel'
          - $ref: '#/components/schemas/LogisticModel'
          - $ref: '#/components/schemas/DiodeModel'
          title: Harvester
          description: What turns the signal into power.
          discriminator:
            propertyName: type
            mapping:
              circuit: '#/components/schemas/CircuitChoice'
              curve: '#/components/schemas/CurveChoice'
              diode: '#/components/schemas/DiodeModel'
              linear: '#/components/schemas/LinearModel'
              logistic: '#/components/schemas/LogisticModel'
              measurement: '#/components/schemas/MeasurementChoice'
              surrogate: '#/components/schemas/SurrogateChoice'
        link:
          $ref: '#/components/schemas/Link'
          description: The transmitter's limits, and the paths to the receiver and the harvester.
          default:
            peak_power_dbm: 50.0
            average_power_dbm: 42.0
            noise_dbm: -70.0
            receiver_distance_m: 40.0
            receiver_exponent: 3.0
            harvester_distance_m: 10.0
            harvester_exponent: 2.0
      additionalProperties: false
      type: object
      required:
      - harvester
      title: RegionRequest
      examples:
      - harvester:
          circuit_id: half-wave-m13dbm
          symbol_duration_s: 1.0e-05
          type: circuit
        rates_bit:
        - 3
        - 6.5
    RegionResult:
      properties:
        capacity_bit:
          type: number
          title: Capacity Bit
          description: The capacity on the amplitude grid, in bit per symbol. Under fading, the mean over
            draws.
        carrier_hz:
          anyOf:
          - type: number
          - type: 'null'
          title: Carrier Hz
          description: The carrier of the path loss.
        max_voltage_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Max Voltage V
          description: The top of the highest state. Under fading, the highest of any draw.
        symbol_duration_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Symbol Duration S
          description: How long one symbol lasts, in s; null where the harvester has none.
        realizations:
          anyOf:
          - type: integer
          - type: 'null'
          title: Realizations
          description: How many channels were drawn; null without fading.
        discretization:
          type: string
          enum:
          - interpolated
          - bins
          title: Discretization
          description: How the load voltage was quantised.
          default: bins
        amplitudes:
          anyOf:
          - type: integer
          - type: 'null'
          title: Amplitudes
          description: How many transmit amplitudes were used.
        sharing:
          type: string
          enum:
          - separate
          - power_splitting
          - time_switching
          title: Sharing
          description: 'The link''s. On a shared antenna, `capacity_bit` and `snr_db` are with all of
            it at the

            receiver, and `max_voltage_v` and `harvester_input_dbm` with all of it at the harvester.'
          default: separate
        snr_db:
          anyOf:
          - type: number
          - type: 'null'
          title: Snr Db
          description: At the receiver, with the transmitter at its average-power limit and before fading.
        harvester_input_dbm:
          anyOf:
          - $ref: '#/components/schemas/InputPowers'
          - type: 'null'
          description: The power available from the harvester's antenna, before fading.
        baseline:
          anyOf:
          - $ref: '#/components/schemas/DiodeModel'
          - type: 'null'
          description: The closed form fitted for the `baseline` scheme.
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: 'The largest relative difference between cvxpy''s optimum and the compiled solver''s,
            where

            both solved the same problem. Null if they shared none.'
        curves:
          items:
            $ref: '#/components/schemas/Curve'
          type: array
          title: Curves
          description: One for each scheme.
      type: object
      required:
      - capacity_bit
      - curves
      title: RegionResult
    Replay:
      properties:
        power_w:
          type: number
          title: Power W
          description: The mean power in the load, in W.
        power_se_w:
          type: number
          title: Power Se W
          description: The standard error of that mean, in W.
        rate_bit:
          type: number
          title: Rate Bit
          description: The mean mutual information of the distributions that were used, in bit per symbol.
        average_power_w:
          type: number
          title: Average Power W
          description: The mean transmit power, in W.
        rate_se_bit:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Se Bit
          description: The standard error of `rate_bit`, on a fixed channel.
        average_power_se_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Average Power Se W
          description: The standard error of `average_power_w`, on a fixed channel.
        stationary:
          anyOf:
          - $ref: '#/components/schemas/ReplayRun'
          - type: 'null'
          description: The same, starting from the point's own state distribution.
        agrees:
          type: boolean
          title: Agrees
          description: 'False where either run is over 3 % off in power, rate or the average-power limit.


            Also false where even the longest run is too uncertain to tell.'
        error:
          type: number
          title: Error
          description: The largest of those relative errors.
          default: 0.0
        cause:
          anyOf:
          - type: string
            enum:
            - bursts
            - start
            - surrogate
            - noise
            - states
          - type: 'null'
          title: Cause
          description: The likely cause of a disagreement. The job's warning explains it.
        draws:
          anyOf:
          - type: integer
          - type: 'null'
          title: Draws
          description: Under fading, how many of the channel draws were replayed.
      type: object
      required:
      - power_w
      - power_se_w
      - rate_bit
      - average_power_w
      - agrees
      title: Replay
      description: A Monte Carlo run of the signal on the unquantised harvester, from an empty capacitor.
    ReplayRun:
      properties:
        power_w:
          type: number
          title: Power W
          description: The mean power in the load, in W.
        power_se_w:
          type: number
          title: Power Se W
          description: The standard error of that mean, in W.
        rate_bit:
          type: number
          title: Rate Bit
          description: The mean mutual information of the distributions that were used, in bit per symbol.
        average_power_w:
          type: number
          title: Average Power W
          description: The mean transmit power, in W.
        rate_se_bit:
          anyOf:
          - type: number
          - type: 'null'
          title: Rate Se Bit
          description: The standard error of `rate_bit`, on a fixed channel.
        average_power_se_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Average Power Se W
          description: The standard error of `average_power_w`, on a fixed channel.
      type: object
      required:
      - power_w
      - power_se_w
      - rate_bit
      - average_power_w
      title: ReplayRun
    Ring:
      properties:
        points:
          type: integer
          title: Points
          description: How many evenly spaced and equally likely points the ring has.
        radius_sqrt_w:
          type: number
          title: Radius Sqrt W
          description: At the transmitter, in √W.
        probability:
          type: number
          title: Probability
          description: The probability of the whole ring, as a fraction.
        phase_rad:
          type: number
          title: Phase Rad
          description: The angle of the ring's first point, in radians.
      type: object
      required:
      - points
      - radius_sqrt_w
      - probability
      - phase_rad
      title: Ring
    Schedule:
      properties:
        frame_symbols:
          type: integer
          title: Frame Symbols
          description: The length of a frame; 1 for a signal that never switches.
        frame_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Frame S
          description: The same in s, where the harvester has a symbol duration.
        modes:
          items:
            $ref: '#/components/schemas/ScheduleMode'
          type: array
          title: Modes
          description: One for a signal that never switches.
      type: object
      required:
      - frame_symbols
      - modes
      title: Schedule
      description: Modes that run in order, frame after frame. Transmitter and receiver share the clock.
    ScheduleMode:
      properties:
        share:
          type: number
          title: Share
          description: This mode's fraction of the frame.
        symbols:
          type: integer
          title: Symbols
          description: How long it runs in each frame.
        distribution:
          anyOf:
          - items:
              type: number
            type: array
          - items:
              items:
                type: number
              type: array
            type: array
          title: Distribution
          description: 'The probability of each amplitude: one row, or one for each of `state_voltages_v`.
            Between

            two voltages the transmitter takes either row with linear weights, and beyond the ends the

            nearest. Under `discretization: "bins"` it always takes the nearest.'
        state_distribution:
          items:
            type: number
          type: array
          title: State Distribution
          description: The share of this mode's time at each of `state_voltages_v`.
          default: []
        rate_bit:
          type: number
          title: Rate Bit
          description: During this mode, in bit per symbol.
        power_w:
          type: number
          title: Power W
          description: Harvested during this mode, in W, its start included.
        average_power_w:
          type: number
          title: Average Power W
          description: Transmitted during this mode, in W. It may exceed the limit, which holds over the
            frame.
        voltages:
          items:
            $ref: '#/components/schemas/VoltageSample'
          type: array
          title: Voltages
          description: Soon after its start, and at its end. A single mode is followed from an empty capacitor.
          default: []
        harvester_share:
          anyOf:
          - type: number
          - type: 'null'
          title: Harvester Share
          description: 'The share of a shared antenna''s power that the harvester gets during this mode.
            Behind a time

            switch it is 1 or 0.'
      type: object
      required:
      - share
      - symbols
      - distribution
      - rate_bit
      - power_w
      - average_power_w
      title: ScheduleMode
    SensorJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - sensor
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/SensorRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/SensorResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: SensorJob
    SensorPoint:
      properties:
        distance_m:
          type: number
          title: Distance M
          description: From the transmitter, in m.
        input_dbm:
          type: number
          title: Input Dbm
          description: The signal's mean power at the antenna without fading, before a channel of tones,
            in dBm.
        power_w:
          type: number
          title: Power W
          description: 'What the sensor gets without fading, after any converter, in W. It is negative
            where reverse

            current and quiescent power drain the store. For a store straight on the rectifier it is the

            mean while that charges from `off_v` to `on_v`, and zero where it never gets there.'
        works:
          type: boolean
          title: Works
          description: Whether that meets the need.
        mean_power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Mean Power W
          description: The mean under fading, in W. It can exceed the need where the sensor mostly fails.
        percentiles:
          anyOf:
          - $ref: '#/components/schemas/PowerPercentiles'
          - type: 'null'
          description: Of the power under fading.
        outage:
          anyOf:
          - type: number
          - type: 'null'
          title: Outage
          description: The probability that fading leaves the need unmet.
        first_wake_s:
          anyOf:
          - type: number
          - type: 'null'
          title: First Wake S
          description: 'From an empty store to `on_v`, with nothing drawn and without fading, in s. Null
            for never,

            as where the converter cannot start, and without a store.'
        interval_s:
          anyOf:
          - type: number
          - type: 'null'
          title: Interval S
          description: 'From `off_v` to `on_v` while `sleep_a` is drawn, without fading, in s. Null for
            never, and

            without a store.'
      type: object
      required:
      - distance_m
      - input_dbm
      - power_w
      - works
      title: SensorPoint
    SensorRequest:
      properties:
        circuit_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        measurement_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Measurement Id
          description: 'In place of a circuit: a measurement at several loads or voltages.'
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: 'For measured data, in Hz. It is needed where that has several carriers, or where
            it names

            none and distances are asked for.'
        dataset_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Dataset Id
          description: 'In place of a circuit: an imported curve. Under a signal, it holds only if it
            was measured

            at a constant load voltage.'
        need_w:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 1.0e-12
          - type: 'null'
          title: Need W
          description: The sensor works where it gets this mean power, in W, and any store wakes it.
        max_interval_s:
          anyOf:
          - type: number
            maximum: 1000000000.0
            minimum: 1.0e-06
          - type: 'null'
          title: Max Interval S
          description: 'In place of `need_w`: it works where `storage` wakes it at least this often, in
            s.'
        converter:
          anyOf:
          - $ref: '#/components/schemas/Converter'
          - type: 'null'
          description: Replaces the circuit's load resistor.
        storage:
          anyOf:
          - $ref: '#/components/schemas/EnergyStore'
          - type: 'null'
          description: Replaces the load resistor too. Without a converter it sits straight on the rectifier.
        rician_k:
          anyOf:
          - type: number
            maximum: 1000000.0
            minimum: 0.0
          - type: 'null'
          title: Rician K
          description: Direct over scattered power, as a ratio; 0 is Rayleigh. No fading if left out.
        reliability:
          type: number
          maximum: 0.99999
          minimum: 0.01
          title: Reliability
          description: 'Under fading, the probability of working that `reliable_range_m` is for. Default:
            `0.9`.'
        exponent:
          type: number
          maximum: 10.0
          minimum: 0.5
          title: Exponent
          description: 'Beyond 1 m, the power falls with this power of the distance; 2 in free space.
            Default: `2.0`.'
        antenna_dbi:
          type: number
          maximum: 80.0
          minimum: -60.0
          title: Antenna Dbi
          description: 'The gain of the harvester''s antenna, in dBi. Default: `0.0`.'
        loss_db:
          type: number
          maximum: 300.0
          minimum: 0.0
          title: Loss Db
          description: 'Any further loss, such as a wall''s or a crossed polarisation''s, in dB. Default:
            `0.0`.'
        eirp_dbm:
          type: number
          maximum: 150.0
          minimum: -100.0
          title: Eirp Dbm
          description: The transmitter's mean EIRP, in dBm; 4 W is 36 dBm.
        distances_m:
          anyOf:
          - items:
              type: number
              maximum: 10000000.0
              minimum: 0.01
            type: array
            maxItems: 2000
            minItems: 1
          - type: 'null'
          title: Distances M
          description: From the transmitter, in m. They are chosen around the range if left out.
        signal:
          anyOf:
          - oneOf:
            - $ref: '#/components/schemas/Tones'
            - $ref: '#/components/schemas/Symbols'
            - $ref: '#/components/schemas/Ofdm'
            - $ref: '#/components/schemas/Recorded'
            discriminator:
              propertyName: type
              mapping:
                ofdm: '#/components/schemas/Ofdm'
                recording: '#/components/schemas/Recorded'
                symbols: '#/components/schemas/Symbols'
                tones: '#/components/schemas/Tones'
          - type: 'null'
          title: Signal
          description: What is sent; a plain carrier if left out.
        engine:
          anyOf:
          - type: string
            enum:
            - ngspice
            - balance
          - type: 'null'
          title: Engine
          description: 'What simulates a circuit. If left out, the faster harmonic balance does, and ngspice
            checks

            it.'
      additionalProperties: false
      type: object
      required:
      - eirp_dbm
      title: SensorRequest
      examples:
      - circuit_id: half-wave-m13dbm
        eirp_dbm: 36
        need_w: 1.0e-05
        rician_k: 3
    SensorResult:
      properties:
        range_m:
          anyOf:
          - type: number
          - type: 'null'
          title: Range M
          description: 'The farthest distance at which the sensor works without fading, once any converter
            has

            started, in m. Null if there is none, and a warning says why.'
        reliable_range_m:
          anyOf:
          - type: number
          - type: 'null'
          title: Reliable Range M
          description: 'The farthest at which it works with the probability `reliability`, in m. Null
            without

            fading, or with a warning.'
        cold_start_range_m:
          anyOf:
          - type: number
          - type: 'null'
          title: Cold Start Range M
          description: 'The farthest at which the converter starts without fading, in m. Null without

            `cold_start_v` and `cold_start_w`, or with a warning.'
        sensitivity_dbm:
          anyOf:
          - type: number
          - type: 'null'
          title: Sensitivity Dbm
          description: The weakest input at which the sensor works, in dBm. Null if none was found.
        points:
          items:
            $ref: '#/components/schemas/SensorPoint'
          type: array
          title: Points
          description: One for each distance, in the request's order.
        carrier_hz:
          type: number
          title: Carrier Hz
          description: In Hz.
        papr_db:
          type: number
          title: Papr Db
          description: The envelope's peak over its mean power at the antenna, in dB.
        tones:
          anyOf:
          - $ref: '#/components/schemas/ToneWeights'
          - type: 'null'
          description: What the design `optimized` chose for the range. Every distance gets these tones.
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: 'The worst relative error of the circuit''s table against direct transients, one
            of which is

            at the range. Null on measured data.'
        engine:
          anyOf:
          - type: string
            enum:
            - ngspice
            - balance
          - type: 'null'
          title: Engine
          description: What made the circuit's table. Null on measured data.
      type: object
      required:
      - range_m
      - reliable_range_m
      - cold_start_range_m
      - sensitivity_dbm
      - points
      - carrier_hz
      - papr_db
      title: SensorResult
    Span:
      properties:
        min:
          type: number
          title: Min
          description: The lowest value, in the column's unit.
        max:
          type: number
          title: Max
          description: The highest value.
      type: object
      required:
      - min
      - max
      title: Span
    Spread:
      properties:
        output_v:
          $ref: '#/components/schemas/Percentiles'
          description: In V.
        power_w:
          $ref: '#/components/schemas/Percentiles'
          description: In W.
        efficiency:
          $ref: '#/components/schemas/Percentiles'
          description: From 0 to 1.
        return_loss_db:
          $ref: '#/components/schemas/Percentiles'
          description: In dB.
      type: object
      required:
      - output_v
      - power_w
      - efficiency
      - return_loss_db
      title: Spread
      description: Over the draws that have a steady state.
    StandardQam:
      properties:
        rate_bit:
          type: number
          title: Rate Bit
          description: Mutual information, in bit per symbol.
        power_w:
          type: number
          title: Power W
          description: The mean power in the harvester's load, in watts.
        order:
          type: integer
          title: Order
          description: The number of points.
      type: object
      required:
      - rate_bit
      - power_w
      - order
      title: StandardQam
    SteadyStatePoint:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: Power available from the antenna, in dBm.
        output_v:
          type: number
          title: Output V
          description: The load's voltage, in V.
        power_w:
          type: number
          title: Power W
          description: Into the load, in W.
        efficiency:
          type: number
          title: Efficiency
          description: Load power over available power.
        return_loss_db:
          type: number
          title: Return Loss Db
          description: At the carrier; positive, and larger for a better match.
      type: object
      required:
      - input_dbm
      - output_v
      - power_w
      - efficiency
      - return_loss_db
      title: SteadyStatePoint
    StoredCircuit:
      properties:
        name:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Name
          description: For labels and lists.
        carrier_hz:
          type: number
          maximum: 30000000000.0
          minimum: 1000000.0
          title: Carrier Hz
          description: The frequency that it harvests, in Hz.
          default: 2450000000.0
        antenna_ohm:
          type: number
          maximum: 100000.0
          minimum: 0.01
          title: Antenna Ohm
          description: The antenna's resistance, in Ω.
          default: 50.0
        antenna_reactance_ohm:
          type: number
          maximum: 100000.0
          minimum: -100000.0
          title: Antenna Reactance Ohm
          description: 'In series with `antenna_ohm`, and the same at every carrier. It is simulated as
            a series

            inductor if positive, and as the equivalent parallel capacitor if negative (DC still flows).'
          default: 0.0
        matching:
          items:
            $ref: '#/components/schemas/MatchingElement'
          type: array
          maxItems: 16
          title: Matching
          description: From the antenna towards the rectifier or the netlist.
          default: []
        rectifier:
          anyOf:
          - type: string
            enum:
            - half_wave
            - full_wave
            - voltage_doubler
          - type: 'null'
          title: Rectifier
          description: How the diodes are arranged.
        diode:
          anyOf:
          - $ref: '#/components/schemas/DiodeChoice'
          - type: 'null'
          description: The part in each of the rectifier's places.
        coupling_f:
          anyOf:
          - type: number
            maximum: 0.001
            minimum: 1.0e-15
          - type: 'null'
          title: Coupling F
          description: The series capacitor of a voltage doubler.
        netlist:
          anyOf:
          - type: string
            maxLength: 200000
          - type: 'null'
          title: Netlist
          description: SPICE elements between the antenna and the load, without either.
        ports:
          anyOf:
          - $ref: '#/components/schemas/Ports'
          - type: 'null'
          description: Where the netlist meets the antenna and the load.
        load_ohm:
          type: number
          maximum: 1000000000.0
          minimum: 1.0
          title: Load Ohm
          description: The load's resistance, in Ω.
          default: 10000.0
        load_f:
          type: number
          maximum: 1.0
          minimum: 1.0e-15
          title: Load F
          description: The capacitor across the load, in F.
          default: 1.0e-09
        temperature_c:
          type: number
          maximum: 200.0
          minimum: -100.0
          title: Temperature C
          description: In °C. Diodes follow SPICE's laws, and any part follows its temperature coefficients.
          default: 27.0
        id:
          type: string
          title: Id
          description: Follows from its content.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: What was dropped or assumed in reading its netlist or its diode.
          default: []
        measured_range:
          anyOf:
          - $ref: '#/components/schemas/MeasuredRange'
          - type: 'null'
          description: Where a calibrated circuit was compared with its board.
      additionalProperties: false
      type: object
      required:
      - id
      title: StoredCircuit
    StoredDiode:
      properties:
        name:
          type: string
          title: Name
          description: As its file has it.
        parameters:
          additionalProperties:
            type: number
          type: object
          title: Parameters
          description: Those of its rectifying junction.
        elements:
          items:
            oneOf:
            - $ref: '#/components/schemas/Passive'
            - $ref: '#/components/schemas/Junction'
            - $ref: '#/components/schemas/Line'
            discriminator:
              propertyName: kind
              mapping:
                capacitor: '#/components/schemas/Passive'
                inductor: '#/components/schemas/Passive'
                junction: '#/components/schemas/Junction'
                line: '#/components/schemas/Line'
                resistor: '#/components/schemas/Passive'
          type: array
          title: Elements
          description: The junctions, and the package around them.
        id:
          type: string
          title: Id
          description: Follows from its content. Give it as a circuit's `diode.part`.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: What was dropped or assumed in reading its file.
          default: []
        coefficients_read:
          type: boolean
          title: Coefficients Read
          description: False if a release that dropped temperature coefficients imported it.
          default: false
      type: object
      required:
      - name
      - parameters
      - elements
      - id
      title: StoredDiode
    StudyJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - study
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/StudyRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/StudyResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: StudyJob
    StudyRegion:
      properties:
        circuit_id:
          type: string
          title: Circuit Id
          description: This region's circuit.
        symbol_duration_s:
          type: number
          title: Symbol Duration S
          description: How long one symbol lasts, in s.
        link:
          $ref: '#/components/schemas/Link'
          description: This region's link.
        region_id:
          type: string
          title: Region Id
          description: The job that computes it.
        label:
          type: string
          title: Label
          description: What sets this region apart from the others.
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: That job's status.
          default: queued
      type: object
      required:
      - circuit_id
      - symbol_duration_s
      - link
      - region_id
      - label
      title: StudyRegion
    StudyRequest:
      properties:
        schemes:
          items:
            type: string
            enum:
            - state_known
            - state_unknown
            - memoryless
            - baseline
            - bursts
          type: array
          minItems: 1
          title: Schemes
          description: The ways to choose a signal. Each gives one curve.
          default:
          - state_known
          - state_unknown
          - memoryless
        points:
          anyOf:
          - type: integer
            maximum: 200.0
            minimum: 1.0
          - type: 'null'
          title: Points
          description: Rates from the highest that costs no power up to capacity.
          default: 20
        rates_bit:
          anyOf:
          - items:
              type: number
              maximum: 1000.0
              minimum: 0.0
            type: array
            maxItems: 200
            minItems: 1
          - type: 'null'
          title: Rates Bit
          description: Required rates in bit per symbol. Replaces `points`.
        amplitudes:
          anyOf:
          - type: integer
            maximum: 512.0
            minimum: 2.0
          - type: string
            enum:
            - auto
          title: Amplitudes
          description: How many evenly spaced transmit amplitudes. `auto` adds more while that gains over
            1 %.
          default: 64
        states:
          anyOf:
          - type: integer
            maximum: 800.0
            minimum: 2.0
          - type: string
            enum:
            - auto
          title: States
          description: How many load voltages a signal is designed on. `auto` adds more until replay agrees.
          default: 50
        discretization:
          type: string
          enum:
          - interpolated
          - bins
          title: Discretization
          description: '`interpolated` puts the states at nodes, and reports what each signal delivers.
            `bins` is

            the paper''s own model, in which `state_known` has no schedule and often cannot deliver.'
          default: interpolated
        max_frame_s:
          anyOf:
          - type: number
            maximum: 1000000000.0
            exclusiveMinimum: 0.0
          - type: 'null'
          title: Max Frame S
          description: The longest frame of `bursts` or a time switch, in s. The average limit holds over
            it.
        method:
          type: string
          enum:
          - gradient
          - alternating
          title: Method
          description: How `state_unknown` is solved.
          default: gradient
        alternating:
          $ref: '#/components/schemas/AlternatingSettings'
          description: The settings of method `alternating`.
          default:
            initial_tolerance: 0.5
            tolerance_factor: 0.5
            max_outer_iterations: 15
            max_inner_iterations: 10
            inner_termination: 1.0e-07
            outer_termination: 1.0e-07
        solver:
          type: string
          enum:
          - auto
          - cvxpy
          - compiled
          title: Solver
          description: 'What solves the convex problems. `auto` uses the compiled solver for the slow
            ones, and

            checks it against cvxpy where that is quick.'
          default: auto
        fading:
          anyOf:
          - $ref: '#/components/schemas/Fading'
          - type: 'null'
          description: Averages the region over random channels; a fixed channel if left out.
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Seeds the replay.
          default: 0
        circuit_ids:
          items:
            type: string
            maxLength: 200
            minLength: 1
          type: array
          maxItems: 100
          minItems: 1
          title: Circuit Ids
          description: Built-in circuits, or the ids of stored ones.
        symbol_durations_s:
          items:
            type: number
            maximum: 0.01
            minimum: 1.0e-07
          type: array
          maxItems: 100
          minItems: 1
          title: Symbol Durations S
          description: How long one symbol lasts, in s.
        links:
          items:
            $ref: '#/components/schemas/Link'
          type: array
          maxItems: 100
          minItems: 1
          title: Links
          description: The links to try.
          default:
          - peak_power_dbm: 50.0
            average_power_dbm: 42.0
            noise_dbm: -70.0
            receiver_distance_m: 40.0
            receiver_exponent: 3.0
            harvester_distance_m: 10.0
            harvester_exponent: 2.0
        via:
          type: string
          enum:
          - surrogate
          - circuit
          title: Via
          description: Whether each region uses a trained surrogate, or the envelope model itself.
          default: surrogate
        engine:
          type: string
          enum:
          - ngspice
          - balance
          title: Engine
          description: 'What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice
            checks.'
          default: ngspice
      additionalProperties: false
      type: object
      required:
      - circuit_ids
      - symbol_durations_s
      title: StudyRequest
      description: One region for each circuit, symbol duration and link.
      examples:
      - circuit_ids:
        - half-wave-m13dbm
        links:
        - harvester_distance_m: 10
        - harvester_distance_m: 20
        points: 5
        schemes:
        - state_unknown
        symbol_durations_s:
        - 1.0e-05
        via: circuit
    StudyResult:
      properties:
        regions:
          items:
            $ref: '#/components/schemas/StudyRegion'
          type: array
          title: Regions
          description: In the order circuits × durations × links.
      type: object
      required:
      - regions
      title: StudyResult
      description: Present from the start, so that each region can be read as it finishes.
    SurrogateChoice:
      properties:
        type:
          type: string
          title: Type
          description: Selects this harvester.
          enum:
          - surrogate
        surrogate_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Surrogate Id
          description: The job that trains it. It may still be running.
      additionalProperties: false
      type: object
      required:
      - type
      - surrogate_id
      title: SurrogateChoice
      description: A trained surrogate, for the symbol duration of its dataset.
    SurrogateJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - surrogate
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/SurrogateRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/SurrogateResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: SurrogateJob
    SurrogateRequest:
      properties:
        dataset_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Dataset Id
          description: The samples to train on. Their job may still be running.
        recipe:
          type: string
          enum:
          - accurate
          - paper
          title: Recipe
          description: '`paper` is the paper''s network; `accurate` is faster and has a lower error.'
          default: accurate
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Seeds the training.
          default: 0
      additionalProperties: false
      type: object
      required:
      - dataset_id
      title: SurrogateRequest
      examples:
      - dataset_id: DATASET_ID
    SurrogateResult:
      properties:
        test_mape:
          $ref: '#/components/schemas/PerOutput'
          description: Mean absolute errors of the stored ONNX file on the test split, as fractions.
        test_change_error:
          type: number
          title: Test Change Error
          description: The median relative error of end_v − start_v, which is what counts for short symbols.
          default: 0.0
        history:
          $ref: '#/components/schemas/TrainingHistory'
          description: The errors during training.
        valid_range:
          $ref: '#/components/schemas/ValidRange'
          description: Where the model may be used.
        symbol_duration_s:
          type: number
          title: Symbol Duration S
          description: How long one symbol lasts, in s.
      type: object
      required:
      - test_mape
      - history
      - valid_range
      - symbol_duration_s
      title: SurrogateResult
    SweepCheck:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: Power available from the antenna, in dBm.
        carrier_hz:
          type: number
          title: Carrier Hz
          description: In Hz.
        load_ohm:
          type: number
          title: Load Ohm
          description: In Ω.
        temperature_c:
          type: number
          title: Temperature C
          description: In °C.
        draw:
          type: integer
          title: Draw
          description: Which board, from 1; 0 is the circuit as given.
        output_v:
          type: number
          title: Output V
          description: By harmonic balance, in V.
        ngspice_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Ngspice V
          description: In V; null if ngspice reached no verdict.
        error:
          anyOf:
          - type: number
          - type: 'null'
          title: Error
          description: The relative error of the output, or the error of Γ if that is larger.
      type: object
      required:
      - input_dbm
      - carrier_hz
      - load_ohm
      - temperature_c
      - draw
      - output_v
      - ngspice_v
      - error
      title: SweepCheck
      description: A point that direct ngspice transients computed again.
    SweepJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - sweep
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/SweepRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/SweepResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: SweepJob
    SweepPoint:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: Power available from the antenna, in dBm.
        carrier_hz:
          type: number
          title: Carrier Hz
          description: In Hz.
        load_ohm:
          type: number
          title: Load Ohm
          description: In Ω.
        temperature_c:
          type: number
          title: Temperature C
          description: In °C.
        status:
          type: string
          enum:
          - ok
          - bistable
          - unstable
          - unsettled
          - failed
          title: Status
          description: '`bistable`: there are two stable states, and this is the one that a rising input
            reaches.

            `unstable`: the circuit leaves its periodic state and oscillates. `unsettled`: ngspice saw
            no

            periodic state. `failed`: neither engine gave an answer.'
        output_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Output V
          description: The DC voltage on the load, in V.
        power_w:
          anyOf:
          - type: number
          - type: 'null'
          title: Power W
          description: The DC power in the load, without that of the ripple, in W.
        efficiency:
          anyOf:
          - type: number
          - type: 'null'
          title: Efficiency
          description: Load power over available power.
        return_loss_db:
          anyOf:
          - type: number
          - type: 'null'
          title: Return Loss Db
          description: At the carrier, against the antenna's impedance; larger for a better match.
        impedance_ohm:
          anyOf:
          - prefixItems:
            - type: number
            - type: number
            type: array
            maxItems: 2
            minItems: 2
          - type: 'null'
          title: Impedance Ohm
          description: 'The large-signal input impedance at the carrier: resistance and reactance, in
            Ω.'
        falling_output_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Falling Output V
          description: 'Of a bistable point: the output, in V, that a falling input leaves.'
        breakdown:
          type: boolean
          title: Breakdown
          description: A diode reaches its breakdown voltage. Not known where harmonic balance failed.
          default: false
        harmonics:
          type: integer
          title: Harmonics
          description: How many the solver used; 0 where ngspice computed the point.
          default: 0
        percentiles:
          anyOf:
          - $ref: '#/components/schemas/Spread'
          - type: 'null'
          description: Under `tolerance`. Null if over 5 % of the draws have no steady state here.
        lost_draws:
          type: integer
          title: Lost Draws
          description: The draws that have no steady state here.
          default: 0
      type: object
      required:
      - input_dbm
      - carrier_hz
      - load_ohm
      - temperature_c
      - status
      - output_v
      - power_w
      - efficiency
      - return_loss_db
      - impedance_ohm
      title: SweepPoint
      description: Results are null unless `status` is `ok` or `bistable`.
    SweepRequest:
      properties:
        inputs_dbm:
          items:
            type: number
            maximum: 40.0
            minimum: -80.0
          type: array
          minItems: 1
          title: Inputs Dbm
          description: Power available from the antenna, in dBm.
        carriers_hz:
          anyOf:
          - items:
              type: number
              maximum: 30000000000.0
              minimum: 1000000.0
            type: array
            minItems: 1
          - type: 'null'
          title: Carriers Hz
          description: 'In Hz; the circuit''s own if left out. Each `quality_factor` and the antenna''s
            impedance

            are the same at every carrier.'
        loads_ohm:
          anyOf:
          - items:
              type: number
              maximum: 1000000000.0
              minimum: 1.0
            type: array
            minItems: 1
          - type: 'null'
          title: Loads Ohm
          description: In Ω, beside the circuit's `load_f`; the circuit's own if left out.
        temperatures_c:
          anyOf:
          - items:
              type: number
              maximum: 200.0
              minimum: -100.0
            type: array
            minItems: 1
          - type: 'null'
          title: Temperatures C
          description: In °C; the circuit's own if left out.
        tolerance:
          anyOf:
          - $ref: '#/components/schemas/Tolerance'
          - type: 'null'
          description: Adds percentiles to each point. Every draw counts towards the limit of 1,000,000
            points.
        circuit_id:
          type: string
          maxLength: 200
          minLength: 1
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
      additionalProperties: false
      type: object
      required:
      - inputs_dbm
      - circuit_id
      title: SweepRequest
      examples:
      - circuit_id: half-wave-m13dbm
        inputs_dbm:
        - -30
        - -20
        - -13
        - -5
        - 0
    SweepResult:
      properties:
        points:
          items:
            $ref: '#/components/schemas/SweepPoint'
          type: array
          title: Points
          description: 'Carriers × loads × temperatures × inputs, the last changing fastest. Of more than
            2,000, an

            even selection: the downloads have all.'
        point_count:
          type: integer
          title: Point Count
          description: How many combinations there are.
        statuses:
          additionalProperties:
            type: integer
          type: object
          title: Statuses
          description: How many points have each status.
        engine:
          type: string
          enum:
          - balance
          - ngspice
          title: Engine
          description: ngspice computes every point if harmonic balance cannot be used or fails its check.
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: 'The worst error of `checks`; with the engine `ngspice`, its own estimate of its
            error. Null

            if ngspice could confirm no point.'
        checks:
          items:
            $ref: '#/components/schemas/SweepCheck'
          type: array
          title: Checks
          description: The hardest points, and one at random.
        varied:
          items:
            type: string
          type: array
          title: Varied
          description: The components that `tolerance` changes.
          default: []
      type: object
      required:
      - points
      - point_count
      - statuses
      - engine
      - check_error
      - checks
      title: SweepResult
    Symbols:
      properties:
        type:
          type: string
          title: Type
          description: Selects this signal.
          default: symbols
          enum:
          - symbols
        family:
          anyOf:
          - type: string
            enum:
            - qam
            - psk
          - type: 'null'
          title: Family
          description: A standard constellation, with `order`.
        order:
          anyOf:
          - type: integer
            maximum: 1024.0
            minimum: 2.0
          - type: 'null'
          title: Order
          description: The number of points.
        constellation_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Constellation Id
          description: A constellation job that has succeeded, in place of `family` and `order`.
        symbol_rate_hz:
          type: number
          maximum: 100000000000.0
          minimum: 0.001
          title: Symbol Rate Hz
          description: Symbols per second.
        rolloff:
          anyOf:
          - type: number
            maximum: 1.0
            minimum: 0.0
          - type: 'null'
          title: Rolloff
          description: The roll-off factor of root-raised-cosine pulses. Null gives rectangular pulses.
        symbols:
          anyOf:
          - type: integer
            maximum: 262144.0
            minimum: 16.0
          - type: 'null'
          title: Symbols
          description: 'How many symbols pass before the signal repeats: 262,138 rectangular or 16,384
            shaped

            pulses if left out.'
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: Fixes the order of the symbols.
          default: 0
      additionalProperties: false
      type: object
      required:
      - symbol_rate_hz
      title: Symbols
      description: Random symbols of a constellation, each point in proportion to its probability.
    Tolerance:
      properties:
        fraction:
          type: number
          maximum: 0.5
          minimum: 0.0
          title: Fraction
          description: 'Each value is uniform within this share of its own: 0.05 is ±5 %.'
        draws:
          type: integer
          maximum: 1000000.0
          minimum: 1.0
          title: Draws
          description: How many boards are drawn. Each is solved at every point.
          default: 200
        seed:
          type: integer
          maximum: 4294967295.0
          minimum: 0.0
          title: Seed
          description: The same seed draws the same boards.
          default: 0
      additionalProperties: false
      type: object
      required:
      - fraction
      title: Tolerance
      description: Monte Carlo over the values of the resistors, inductors and capacitors.
    ToneWeights:
      properties:
        amplitudes:
          items:
            type: number
          type: array
          title: Amplitudes
          description: Their squares add up to one.
        phases:
          items:
            type: number
          type: array
          title: Phases
          description: In radians.
      type: object
      required:
      - amplitudes
      - phases
      title: ToneWeights
      description: The transmitted tones, in the form that a request takes.
    Tones:
      properties:
        type:
          type: string
          title: Type
          description: Selects this signal.
          default: tones
          enum:
          - tones
        count:
          type: integer
          maximum: 1024.0
          minimum: 1.0
          title: Count
          description: The number of tones.
        spacing_hz:
          type: number
          maximum: 100000000000.0
          minimum: 0.001
          title: Spacing Hz
          description: The spacing between neighbouring tones, in Hz.
        phases:
          anyOf:
          - type: string
            enum:
            - equal
            - newman
          - items:
              type: number
              maximum: 1000000.0
              minimum: -1000000.0
            type: array
          title: Phases
          description: '`equal`, Newman''s πn²/count for a low peak, or each tone''s phase in radians.'
          default: equal
        amplitudes:
          anyOf:
          - items:
              type: number
              maximum: 1000000.0
              minimum: 0.0
            type: array
          - type: 'null'
          title: Amplitudes
          description: 'Each tone''s amplitude, on any scale: only the ratios count. Equal if left out.'
        channel:
          anyOf:
          - items:
              anyOf:
              - items:
                  type: number
                  maximum: 1000000.0
                  minimum: -1000000.0
                type: array
                maxItems: 2
                minItems: 2
              - type: number
                maximum: 1000000.0
                minimum: -1000000.0
            type: array
          - type: 'null'
          title: Channel
          description: 'Each tone''s amplitude gain, as [re, im] or a real number. It acts after `inputs_dbm`,
            which

            is then the power that a gain of one would bring.'
        design:
          anyOf:
          - type: string
            enum:
            - uniform
            - strongest
            - matched
            - optimized
          - type: 'null'
          title: Design
          description: 'Chooses amplitudes and phases: `uniform` (equal, whatever the channel), `strongest`
            (all

            power on the best tone), `matched` (the scaled matched filter) or `optimized` (on the harvester

            itself, separately at each input).'
        matched_exponent:
          type: number
          maximum: 20.0
          minimum: 0.0
          title: Matched Exponent
          description: The scaled matched filter's amplitudes are the channel's to this power.
          default: 3.0
      additionalProperties: false
      type: object
      required:
      - count
      - spacing_hz
      title: Tones
      description: Evenly spaced tones, centred on the carrier. Lists go from the lowest tone up.
    Trace:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: The input at which it was taken, in dBm.
        time_s:
          items:
            type: number
          type: array
          title: Time S
          description: From the segment's start, in seconds.
        envelope_w:
          items:
            type: number
          type: array
          title: Envelope W
          description: The power available at the antenna at each time, in watts.
        load_v:
          anyOf:
          - items:
              type: number
            type: array
          - type: 'null'
          title: Load V
          description: The load voltage at each time, in volts. Null on a curve.
      type: object
      required:
      - input_dbm
      - time_s
      - envelope_w
      - load_v
      title: Trace
      description: A segment of the signal around its highest peak, once the load has settled.
    TraceStep:
      properties:
        outer:
          type: integer
          title: Outer
          description: The iteration's number.
        inner:
          type: integer
          title: Inner
          description: 0 marks a feasible point; later steps of Algorithm 1 solve the relaxed problem.
        power_w:
          type: number
          title: Power W
          description: The harvested power after this step, in W.
      type: object
      required:
      - outer
      - inner
      - power_w
      title: TraceStep
    TrainingHistory:
      properties:
        end_v:
          items:
            $ref: '#/components/schemas/TrainingStep'
          type: array
          title: End V
          description: The learning curve of the model for the voltage after a symbol.
        power_w:
          items:
            $ref: '#/components/schemas/TrainingStep'
          type: array
          title: Power W
          description: The learning curve of the model for the mean power during it.
      type: object
      required:
      - end_v
      - power_w
      title: TrainingHistory
    TrainingStep:
      properties:
        step:
          type: integer
          title: Step
          description: The iteration's number.
        train_mape:
          type: number
          title: Train Mape
          description: The mean absolute error on training samples, as a fraction.
        validation_mape:
          type: number
          title: Validation Mape
          description: The same on the validation split.
      type: object
      required:
      - step
      - train_mape
      - validation_mape
      title: TrainingStep
    ValidRange:
      properties:
        max_start_v:
          type: number
          title: Max Start V
          description: The highest load voltage before a symbol, in V.
        max_amplitude_sqrt_w:
          type: number
          title: Max Amplitude Sqrt W
          description: The strongest input, in √W.
        max_input_dbm:
          type: number
          title: Max Input Dbm
          description: The same in dBm.
      type: object
      required:
      - max_start_v
      - max_amplitude_sqrt_w
      - max_input_dbm
      title: ValidRange
      description: Start voltages and amplitudes are valid from zero up to these.
    VoltageError:
      properties:
        median:
          type: number
          title: Median
          description: Half of the rows are closer.
        p90:
          type: number
          title: P90
          description: Nine rows in ten are closer.
        rows:
          type: integer
          title: Rows
          description: How many rows were compared.
      type: object
      required:
      - median
      - p90
      - rows
      title: VoltageError
      description: Of the modelled output voltage, as a fraction of the measured one.
    VoltageSample:
      properties:
        symbol:
          type: integer
          title: Symbol
          description: The symbols since the mode began.
        mean_v:
          type: number
          title: Mean V
          description: The mean, in V.
        low_v:
          type: number
          title: Low V
          description: The 10th percentile, in V.
        high_v:
          type: number
          title: High V
          description: The 90th percentile, in V.
      type: object
      required:
      - symbol
      - mean_v
      - low_v
      - high_v
      title: VoltageSample
      description: The load voltage at one moment of a mode, over all sequences of symbols.
    WaveformJob:
      properties:
        id:
          type: string
          title: Id
          description: Names the job in routes and in other requests.
        kind:
          type: string
          title: Kind
          description: What the job computes.
          enum:
          - waveform
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          title: Status
          description: A job that has succeeded, failed or been cancelled changes no more.
        progress:
          $ref: '#/components/schemas/Progress'
          description: How far the job has come.
        warnings:
          items:
            $ref: '#/components/schemas/Notice'
          type: array
          title: Warnings
          description: Why the result may be inaccurate. Includes the warnings of the job's parents.
        error:
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
          description: Why the job failed.
        provenance:
          $ref: '#/components/schemas/Provenance'
          description: What the result came from.
        created_at:
          type: string
          format: date-time
          title: Created At
          description: When the request was accepted.
        started_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Started At
          description: When a worker first took the job.
        finished_at:
          anyOf:
          - type: string
            format: date-time
          - type: 'null'
          title: Finished At
          description: When the job ended.
        request:
          $ref: '#/components/schemas/WaveformRequest'
          description: What was asked, with defaults filled in.
        result:
          anyOf:
          - $ref: '#/components/schemas/WaveformResult'
          - type: 'null'
          description: Null until the job has one.
      type: object
      required:
      - id
      - kind
      - status
      - progress
      - warnings
      - error
      - provenance
      - created_at
      - started_at
      - finished_at
      - request
      - result
      title: WaveformJob
    WaveformPoint:
      properties:
        input_dbm:
          type: number
          title: Input Dbm
          description: The signal's mean power before any channel, in dBm.
        received_dbm:
          type: number
          title: Received Dbm
          description: 'The mean power available at the antenna, in dBm: `input_dbm` after the channel.'
        power_w:
          type: number
          title: Power W
          description: 'Mean load power, in watts. A held output''s is negative where the diodes leak
            more than they

            rectify.'
        efficiency:
          type: number
          title: Efficiency
          description: Load power over the mean power at the antenna.
        over_carrier:
          anyOf:
          - type: number
          - type: 'null'
          title: Over Carrier
          description: 'Load power over that of a plain carrier at `received_dbm`, as a ratio. Null where
            the

            carrier delivers nothing, or less.'
        output_v:
          anyOf:
          - type: number
          - type: 'null'
          title: Output V
          description: Mean load voltage, in volts. Null on a curve.
        ripple_v:
          type: number
          title: Ripple V
          description: The load voltage's peak-to-peak swing with the envelope, in volts. Zero on a curve.
        papr_db:
          type: number
          title: Papr Db
          description: The envelope's peak over its mean power at the antenna, in dB.
        tones:
          anyOf:
          - $ref: '#/components/schemas/ToneWeights'
          - type: 'null'
          description: What a tone design chose at this input.
        designs_w:
          anyOf:
          - additionalProperties:
              type: number
            propertyNames:
              enum:
              - uniform
              - strongest
              - matched
              - optimized
            type: object
          - type: 'null'
          title: Designs W
          description: Under a tone design, the load power of each design in watts; `optimized` only if
            asked.
        distance_m:
          anyOf:
          - type: number
          - type: 'null'
          title: Distance M
          description: From the transmitter in m, if the request gave distances.
      type: object
      required:
      - input_dbm
      - received_dbm
      - power_w
      - efficiency
      - over_carrier
      - output_v
      - ripple_v
      - papr_db
      title: WaveformPoint
    WaveformRequest:
      properties:
        circuit_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Circuit Id
          description: A built-in circuit, or the id of a stored one.
        measurement_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Measurement Id
          description: 'In place of a circuit: a measurement at several loads or voltages.'
        carrier_hz:
          anyOf:
          - type: number
            maximum: 30000000000.0
            minimum: 1000000.0
          - type: 'null'
          title: Carrier Hz
          description: 'For measured data, in Hz. It is needed where that has several carriers, or where
            it names

            none and distances are asked for.'
        dataset_id:
          anyOf:
          - type: string
            maxLength: 200
            minLength: 1
          - type: 'null'
          title: Dataset Id
          description: 'In place of a circuit: an imported curve. Under a signal, it holds only if it
            was measured

            at a constant load voltage.'
        exponent:
          type: number
          maximum: 10.0
          minimum: 0.5
          title: Exponent
          description: Beyond 1 m, the power falls with this power of the distance; 2 in free space.
          default: 2.0
        antenna_dbi:
          type: number
          maximum: 80.0
          minimum: -60.0
          title: Antenna Dbi
          description: The gain of the harvester's antenna, in dBi.
          default: 0.0
        loss_db:
          type: number
          maximum: 300.0
          minimum: 0.0
          title: Loss Db
          description: Any further loss, such as a wall's or a crossed polarisation's, in dB.
          default: 0.0
        inputs_dbm:
          anyOf:
          - items:
              type: number
              maximum: 40.0
              minimum: -80.0
            type: array
            maxItems: 2000
            minItems: 1
          - type: 'null'
          title: Inputs Dbm
          description: The signal's mean powers, as available from the antenna, in dBm.
        eirp_dbm:
          anyOf:
          - type: number
            maximum: 150.0
            minimum: -100.0
          - type: 'null'
          title: Eirp Dbm
          description: 'With `distances_m`, in place of `inputs_dbm`: the transmitter''s mean EIRP, in
            dBm.'
        distances_m:
          anyOf:
          - items:
              type: number
              maximum: 10000000.0
              minimum: 0.01
            type: array
            maxItems: 2000
            minItems: 1
          - type: 'null'
          title: Distances M
          description: From the transmitter, in m.
        signal:
          oneOf:
          - $ref: '#/components/schemas/Tones'
          - $ref: '#/components/schemas/Symbols'
          - $ref: '#/components/schemas/Ofdm'
          - $ref: '#/components/schemas/Recorded'
          title: Signal
          description: What is sent.
          discriminator:
            propertyName: type
            mapping:
              ofdm: '#/components/schemas/Ofdm'
              recording: '#/components/schemas/Recorded'
              symbols: '#/components/schemas/Symbols'
              tones: '#/components/schemas/Tones'
        held_v:
          anyOf:
          - type: number
            maximum: 1000.0
            minimum: 0.0001
          - type: 'null'
          title: Held V
          description: 'A converter or a battery replaces the load, and holds the output at this voltage,
            in V. A

            measurement needs it.'
        engine:
          anyOf:
          - type: string
            enum:
            - ngspice
            - balance
          - type: 'null'
          title: Engine
          description: 'What simulates a circuit. If left out, a finished characterisation by ngspice
            is used, or

            else the faster harmonic balance, which ngspice checks.'
      additionalProperties: false
      type: object
      required:
      - signal
      title: WaveformRequest
      examples:
      - circuit_id: half-wave-m13dbm
        inputs_dbm:
        - -30
        - -20
        - -10
        signal:
          count: 8
          spacing_hz: 1000000.0
          type: tones
    WaveformResult:
      properties:
        points:
          items:
            $ref: '#/components/schemas/WaveformPoint'
          type: array
          title: Points
          description: One for each input, in the request's order.
        papr_db:
          type: number
          title: Papr Db
          description: 'The envelope''s peak over its mean power at the antenna, in dB: the highest of
            the points.'
        bandwidth_hz:
          type: number
          title: Bandwidth Hz
          description: The band that holds 99 % of the signal's power, in Hz.
        period_s:
          type: number
          title: Period S
          description: After how many seconds the envelope repeats.
        carrier_hz:
          anyOf:
          - type: number
          - type: 'null'
          title: Carrier Hz
          description: The harvester's carrier in Hz, if it is known.
        method:
          type: string
          enum:
          - envelope
          - curve
          - held
          title: Method
          description: 'The circuit''s envelope equation, the mean of a curve whose load voltage is held,
            or the

            mean of v·I at `held_v`.'
        check_error:
          anyOf:
          - type: number
          - type: 'null'
          title: Check Error
          description: The worst relative error in power among `checks`. Null without any, as on measured
            data.
        checks:
          items:
            $ref: '#/components/schemas/DirectCheck'
          type: array
          title: Checks
          description: Direct transients at up to three inputs.
        trace:
          $ref: '#/components/schemas/Trace'
          description: At the most efficient input.
      type: object
      required:
      - points
      - papr_db
      - bandwidth_hz
      - period_s
      - carrier_hz
      - method
      - check_error
      - checks
      - trace
      title: WaveformResult
    FieldProblem:
      properties:
        pointer:
          description: A JSON pointer into the body, or the name of a query parameter or header as `/name`.
          title: Pointer
          type: string
        detail:
          description: What is wrong with that value.
          title: Detail
          type: string
      required:
      - pointer
      - detail
      title: FieldProblem
      type: object
    Problem:
      properties:
        type:
          default: about:blank
          description: Always `about:blank`; `code` tells problems apart.
          title: Type
          type: string
        title:
          description: The status's phrase.
          title: Title
          type: string
        status:
          description: The HTTP status.
          title: Status
          type: integer
        detail:
          description: The cause, and what to change.
          title: Detail
          type: string
        code:
          description: A name for the cause that programs can rely on.
          title: Code
          type: string
        errors:
          default: []
          description: The fields at fault.
          items:
            $ref: '#/components/schemas/FieldProblem'
          title: Errors
          type: array
      required:
      - title
      - status
      - detail
      - code
      title: Problem
      type: object
  securitySchemes:
    key:
      type: http
      scheme: bearer
tags:
- name: datasets
  description: 'Samples of how a circuit answers one symbol: from the load''s voltage at the start and
    the input power, the voltage at the end and the mean harvested power. A surrogate is trained on them.
    A dataset can also be imported, as such samples or as a steady-state curve.'
- name: surrogates
  description: A neural network that is trained on a dataset's samples and stored as an ONNX model. A
    region can take it as its harvester.
- name: regions
  description: The most power that a link can bring a harvester at each required data rate.
- name: jobs
  description: Read, wait for, follow, cancel or delete a job of any kind.
- name: circuits
  description: 'Rectennas: built in, described in JSON, or imported from a SPICE deck.'
- name: diodes
  description: 'The diodes that a circuit can use: built in, or imported from a vendor''s model.'
- name: calibrations
  description: Fits a circuit's parameters to a measured board by least squares, and stores the fitted
    circuit under the result's `circuit_id`.
- name: characterizations
  description: A table of a circuit's mean output current over input power and load voltage, by ngspice
    or harmonic balance. It defines the circuit's envelope model. Jobs that need one start it themselves.
- name: chargings
  description: The time that a circuit or a measured rectenna takes to charge a storage capacitor.
- name: constellations
  description: The rate and harvested power of a QAM, PSK or optimised APSK constellation on one link.
- name: formulas
  description: 'Closed forms for a harvester''s steady-state power: minimax fits of logistic, rational
    and piecewise-linear models to a circuit or an imported curve.'
- name: matchings
  description: Optimises a circuit's L or pi matching network, and stores the matched circuit under the
    result's `circuit_id`.
- name: measurements
  description: A board's steady states at any carriers, inputs and loads, imported from tables.
- name: recordings
  description: Imported IQ samples, which can be the signal of a waveform or charging job.
- name: sensors
  description: How far from a transmitter a sensor works, how reliably under fading, and how often it
    wakes.
- name: studies
  description: A rate-power region for every combination of circuits, symbol durations and links. A study
    starts the jobs that those need, and its result lists each region's id and status.
- name: sweeps
  description: A circuit's steady states over inputs, carriers, loads and temperatures, by harmonic balance,
    and optionally their spread under component tolerances.
- name: waveforms
  description: The power that a circuit, a measured rectenna or a curve harvests from a signal.
- name: operation
  description: Health, readiness and metrics, for whoever runs the server.
security:
- {}
- key: []
