function [result, job] = swipt(collection, request, url)
%SWIPT Runs a job on a swiptlab server, waits for it, and returns its result as a struct.
%   request.harvester = struct('type', 'circuit', 'circuit_id', 'half-wave-m13dbm', ...
%                              'symbol_duration_s', 10e-6);
%   request.rates_bit = [3 6.5];
%   [region, job] = swipt('regions', request);
%   [region.curves(1).points.power_w]
%   swipt(['regions/' job.id '/region.mat'], 'region.mat');
%
%   COLLECTION is that of the API, such as 'regions', 'sweeps' or 'circuits'. A job's warnings
%   become warnings, and a refusal or failure becomes an error. JOB is the whole answer.
%   With a download's route and a file's name, as in the last line, it saves that download.
%   URL defaults to SWIPT_URL, then to http://127.0.0.1:8000. A key comes from SWIPT_API_KEY.
%   It needs curl, and MATLAB R2016b or Octave 7.

if nargin < 3, url = getenv('SWIPT_URL'); end
if isempty(url), url = 'http://127.0.0.1:8000'; end
url = regexprep(char(url), '/+$', '');
address = [url '/v1/' char(collection)];

if (ischar(request) || isstring(request)) && any(char(collection) == '/')
    result = char(request);
    job = [];
    save_download(call(address, '', false), result);
    return
end

job = call_for_json(address, jsonencode(request), false);
result = job;
if isfield(job, 'status')
    while isempty(job.finished_at)
        job = call_for_json([url '/v1/jobs/' job.id '?wait_s=5'], '', true);
    end
    if ~isempty(job.error)
        error('swipt:failed', '%s failed: %s', job.id, job.error.message);
    elseif ~strcmp(job.status, 'succeeded')
        error('swipt:failed', '%s was %s.', job.id, job.status);
    end
    result = job.result;
end
if isfield(job, 'warnings')
    for n = 1:numel(job.warnings)
        warning(['swipt:' job.warnings(n).code], '%s', job.warnings(n).message);
    end
end
end

function answer = call_for_json(address, body, was_reached)
bytes = call(address, body, was_reached);
answer = json_object(bytes);
if isempty(answer)
    error('swipt:unreachable', 'The answer from %s is not JSON: %s', address, excerpt(bytes));
end
end

function bytes = call(address, body, was_reached)
% The body of a successful answer. It retries here, so that each try has fresh files, and
% every try has the same idempotency key, so that the server acts on a POST only once.
[~, unique_name] = fileparts(tempname());
idempotency_key = sprintf('%s-%.0f', unique_name, now() * 86400e3);
most_tries = 6;
for tries = 1:most_tries
    reply = run_curl(address, body, idempotency_key);
    bytes = reply.body;
    if reply.exit_code == 0 && reply.status >= 200 && reply.status < 300, return; end
    problem = json_object(bytes);
    if reply.exit_code == 0
        was_reached = true;
        may_pass = any(reply.status == [408 429 500 502 503 504]) || ...
            (isfield(problem, 'code') && isequal(problem.code, 'idempotency_key_in_use'));
    else
        % curl's codes for a cut or a timeout, and 7 for a server that may be restarting.
        may_pass = any(reply.exit_code == [18 28 52 55 56]) || ...
            (reply.exit_code == 7 && was_reached);
    end
    if ~may_pass || tries == most_tries, break; end
    wait_s = reply.retry_after_s;
    if isnan(wait_s), wait_s = 2^(tries - 1); end
    pause(min(wait_s, 60));
end

after = '';
if tries > 1, after = sprintf(' after %d tries', tries); end
if reply.exit_code ~= 0
    reason = excerpt(reply.curl_error);
    if isempty(reason), reason = sprintf('exit code %d. Is curl installed?', reply.exit_code); end
    error('swipt:unreachable', 'No answer from %s%s: %s', address, after, reason);
end
answered = sprintf('%s answered %d%s', address, reply.status, after);
if ~isfield(problem, 'detail') || ~ischar(problem.detail)
    error('swipt:unreachable', '%s: %s', answered, excerpt(bytes));
elseif may_pass
    error('swipt:refused', '%s: %s', answered, problem.detail);
end
error('swipt:refused', '%s', problem.detail);
end

function reply = run_curl(address, body, idempotency_key)
% webwrite hides the server's reason for a refusal. Everything passes through files: others can
% read a command line, shells differ, and MATLAB mixes typed input into a command's output.
folder = private_folder();
cleanup = onCleanup(@() remove_folder(folder));
file = @(name) [folder filesep() name];
% The last three undo what a user's .curlrc may set. Its proxy and certificates still count.
options = {option('stderr', file('error')), option('dump-header', file('headers')), ...
           option('output', file('answer')), option('url', address), ...
           'silent', 'show-error', 'globoff', 'no-include', 'no-fail', 'retry = 0'};
% This option replaces the user's no_proxy, so it is given only where no proxy can be right.
loopback = '^(\w+://)?([^/?#]*@)?(localhost|127(\.\d+){1,3}|0\.0\.0\.0|\[::1\])(:\d+)?/';
if ~isempty(regexpi(address, loopback, 'once')), options{end + 1} = option('noproxy', '*'); end
if ~isempty(body)
    write_bytes(file('request'), unicode2native(body, 'UTF-8'));
    options = [options, {option('data-binary', ['@' file('request')]), ...
                         option('header', 'Content-Type: application/json'), ...
                         option('header', ['Idempotency-Key: ' idempotency_key])}];
end
key = strtrim(getenv('SWIPT_API_KEY'));
if ~isempty(key), options{end + 1} = option('header', ['Authorization: Bearer ' key]); end
write_bytes(file('options'), unicode2native(sprintf('%s\n', options{:}), 'UTF-8'));

reply.exit_code = run_program('curl --config', file('options'));
reply.body = read_bytes(file('answer'));
reply.curl_error = read_bytes(file('error'));
headers = ascii(read_bytes(file('headers')));
reply.status = last_number(headers, '^HTTP/[\d.]+ (\d+)');
reply.retry_after_s = last_number(headers, '^Retry-After: *(\d+)');
end

function line = option(name, value)
line = [name ' = "' strrep(regexprep(value, '(["\\])', '\\$1'), char(10), '\n') '"'];
end

function exit_code = run_program(command, path)
if ispc()
    % cmd expands %NAME% even in quotes.
    command = [command ' "' strrep(path, '%', '"^%"') '"'];
else
    % sh and tcsh both read this quoting. MATLAB's own libraries would break the system's curl.
    escaped = regexprep(path, '([''!\\])', '''\\$1''');
    command = ['env -u LD_LIBRARY_PATH ' command ' ''' escaped ''''];
end
[exit_code, ~] = system(command);
end

function folder = private_folder()
% It will hold the key. On Windows the temporary folder is already the user's own.
folder = tempname();
if ispc(), is_made = mkdir(folder); else, is_made = run_program('mkdir -m 700', folder) == 0; end
if ~is_made, error('swipt:file', 'Cannot make the temporary folder %s.', folder); end
end

function remove_folder(folder)
if is_octave(), confirm_recursive_rmdir(false, 'local'); end
[~] = rmdir(folder, 's');
end

function save_download(bytes, name)
% A file that exists is replaced only by a whole download.
if exist([name filesep() '.'], 'dir'), error('swipt:file', '%s is a folder.', name); end
[~, unique_name] = fileparts(tempname());
partial = [name '.' unique_name];
cleanup = onCleanup(@() remove_file(partial));
write_bytes(partial, bytes);
% Octave's movefile and delete would read a name as a pattern, or pass it to a shell.
if is_octave(), is_moved = rename(partial, name) == 0; else, is_moved = movefile(partial, name); end
if ~is_moved, error('swipt:file', 'Cannot write %s.', name); end
end

function remove_file(name)
if is_octave(), [~] = unlink(name); elseif exist(name, 'file'), delete(name); end
end

function write_bytes(name, bytes)
[file, reason] = fopen(name, 'w');
if file < 0, error('swipt:file', 'Cannot write %s: %s', name, reason); end
fwrite(file, bytes);
fclose(file);
% A full disk may show only when the buffer is flushed, which Octave does not report.
if numel(read_bytes(name)) ~= numel(bytes), error('swipt:file', '%s was cut short.', name); end
end

function bytes = read_bytes(name)
% curl makes no file for what it did not get.
bytes = uint8([]);
file = fopen(name, 'r');
if file < 0, return; end
bytes = fread(file, [1 Inf], '*uint8');
fclose(file);
end

function object = json_object(bytes)
try
    object = jsondecode(native2unicode(bytes, 'UTF-8'));
catch
    object = [];
end
if ~isstruct(object) || ~isscalar(object), object = []; end
end

function number = last_number(headers, pattern)
% The headers of a proxy's tunnel, or of a 100 Continue, come before the answer's own.
found = regexpi(headers, pattern, 'tokens', 'lineanchors');
if isempty(found), number = NaN; else, number = str2double(found{end}{1}); end
end

function text = excerpt(bytes)
text = strtrim(ascii(bytes(1:min(end, 300))));
end

function text = ascii(bytes)
bytes(bytes > 127) = '?';
text = char(bytes);
end

function answer = is_octave()
answer = exist('OCTAVE_VERSION', 'builtin') ~= 0;
end
